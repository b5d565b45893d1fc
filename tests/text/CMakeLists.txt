glyphspline_tests(text)
