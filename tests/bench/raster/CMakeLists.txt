pkg_check_modules(raster_peers REQUIRED IMPORTED_TARGET freetype2 cairo libagg stb)
glyphspline_benchmark(raster glyphspline::raster glyphspline::font glyphspline::fit PkgConfig::raster_peers)
target_sources(bench-raster PRIVATE ${PROJECT_SOURCE_DIR}/tests/raster/exact_coverage.cpp)
target_include_directories(bench-raster PRIVATE ${PROJECT_SOURCE_DIR}/tests)
