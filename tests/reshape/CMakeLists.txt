glyphspline_tests(reshape)
