glyphspline_tests(spline)
