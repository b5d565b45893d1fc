glyphspline_tests(overlaps glyphspline::measure)
