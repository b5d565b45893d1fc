find_library(SISL_LIBRARY sisl REQUIRED)
glyphspline_benchmark(fit glyphspline::fit glyphspline::font ${SISL_LIBRARY})
