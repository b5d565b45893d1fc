pkg_check_modules(FONT_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL freetype2 harfbuzz fontconfig libmd)
glyphspline_static_in_program(FONT_LIBRARIES fontconfig expat md)
find_package(TBB REQUIRED)
glyphspline_module(font USES spline LINKS PkgConfig::FONT_LIBRARIES TBB::tbb fmt::fmt)
