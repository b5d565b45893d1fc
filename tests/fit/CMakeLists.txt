find_package(hwy REQUIRED)
glyphspline_tests(fit glyphspline::font hwy::hwy)
