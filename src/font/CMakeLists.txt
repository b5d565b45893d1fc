pkg_check_modules(FONT_LIBRARIES IMPORTED_TARGET GLOBAL freetype2 harfbuzz fontconfig libmd)
find_package(TBB QUIET)
glyphspline_module(font USES spline LINKS PkgConfig::FONT_LIBRARIES TBB::tbb fmt::fmt)
