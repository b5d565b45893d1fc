glyphspline_tests(draw PkgConfig::cairo)
