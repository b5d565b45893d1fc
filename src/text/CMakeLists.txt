pkg_check_modules(text_libraries IMPORTED_TARGET GLOBAL harfbuzz freetype2 libunibreak)
pkg_check_modules(fribidi IMPORTED_TARGET GLOBAL fribidi)
glyphspline_module(text USES font formats measure LINKS fmt::fmt PkgConfig::text_libraries PkgConfig::fribidi)
