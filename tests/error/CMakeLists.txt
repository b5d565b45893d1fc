glyphspline_tests(error)
