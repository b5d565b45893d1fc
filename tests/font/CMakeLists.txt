glyphspline_tests(font glyphspline::measure PkgConfig::FONT_LIBRARIES)
glyphspline_pytest(font-unusual test_unusual_fonts.py)
