glyphspline_tests(formats)
