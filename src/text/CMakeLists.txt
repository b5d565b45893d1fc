pkg_check_modules(text_libraries REQUIRED IMPORTED_TARGET GLOBAL harfbuzz freetype2 fribidi libunibreak)
glyphspline_module(text USES font formats measure LINKS fmt::fmt PkgConfig::text_libraries)
