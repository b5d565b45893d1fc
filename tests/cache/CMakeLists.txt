find_package(Threads REQUIRED)
# It includes private headers of the font module.
glyphspline_tests(cache PkgConfig::FONT_LIBRARIES Threads::Threads)
