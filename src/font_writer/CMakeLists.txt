pkg_check_modules(FONT_WRITER_LIBRARIES IMPORTED_TARGET GLOBAL freetype2 harfbuzz-subset libwoff2enc)
glyphspline_module(font_writer USES design fit font grid overlaps LINKS PkgConfig::FONT_WRITER_LIBRARIES fmt::fmt)
