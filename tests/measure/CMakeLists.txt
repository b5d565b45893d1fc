glyphspline_tests(measure)
