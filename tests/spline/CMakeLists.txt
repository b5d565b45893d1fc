find_package(GSL REQUIRED)
find_package(hwy REQUIRED)
glyphspline_tests(spline GSL::gsl hwy::hwy)
