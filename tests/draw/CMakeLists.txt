glyphspline_tests(draw)
