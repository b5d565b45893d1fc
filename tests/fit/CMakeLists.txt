find_package(hwy REQUIRED)
glyphspline_tests(fit promises glyphspline::font hwy::hwy)
