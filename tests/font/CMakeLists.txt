glyphspline_tests(font glyphspline::measure PkgConfig::FONT_LIBRARIES)
glyphspline_pytest(font-unusual test_unusual_fonts.py)
set_tests_properties(font PROPERTIES ENVIRONMENT LSAN_OPTIONS=) # A leak of a Fontconfig object here is ours.
