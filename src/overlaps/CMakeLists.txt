pkg_check_modules(polyclipping IMPORTED_TARGET GLOBAL polyclipping)
glyphspline_module(overlaps USES measure paths LINKS fmt::fmt PkgConfig::polyclipping)
