pkg_check_modules(text_libraries REQUIRED IMPORTED_TARGET GLOBAL harfbuzz freetype2 libunibreak)
pkg_check_modules(fribidi REQUIRED IMPORTED_TARGET GLOBAL fribidi)
glyphspline_static_in_program(fribidi fribidi)
glyphspline_module(text USES font formats measure LINKS fmt::fmt PkgConfig::text_libraries PkgConfig::fribidi)
