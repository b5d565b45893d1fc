find_library(POTRACE_LIBRARY potrace REQUIRED)
glyphspline_benchmark(trace glyphspline::trace glyphspline::font glyphspline::raster glyphspline::design ${POTRACE_LIBRARY})
target_sources(bench-trace PRIVATE ${PROJECT_SOURCE_DIR}/tests/trace/scanner.cpp)
target_include_directories(bench-trace PRIVATE ${PROJECT_SOURCE_DIR}/tests)
