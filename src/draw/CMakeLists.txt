pkg_check_modules(cairo IMPORTED_TARGET GLOBAL cairo)
glyphspline_module(draw USES raster text fit measure image formats trace
                   LINKS fmt::fmt PkgConfig::cairo PkgConfig::deflate)
