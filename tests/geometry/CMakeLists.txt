glyphspline_tests(geometry)
