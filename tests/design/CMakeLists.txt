glyphspline_tests(design promises)
