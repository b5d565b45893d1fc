glyphspline_tests(grid glyphspline::font)
