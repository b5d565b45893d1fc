glyphspline_tests(design)
