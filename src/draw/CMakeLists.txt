pkg_check_modules(cairo REQUIRED IMPORTED_TARGET GLOBAL cairo)
glyphspline_static_in_program(cairo cairo pixman-1 fontconfig expat)
glyphspline_module(draw USES raster text fit measure image formats LINKS fmt::fmt PkgConfig::cairo)
