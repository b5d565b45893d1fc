glyphspline_tests(font_writer PkgConfig::FONT_LIBRARIES)
