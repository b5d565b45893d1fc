glyphspline_tests(font glyphspline::measure PkgConfig::FONT_LIBRARIES)
