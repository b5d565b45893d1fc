pkg_check_modules(polyclipping REQUIRED IMPORTED_TARGET GLOBAL polyclipping)
glyphspline_module(overlaps USES spline LINKS fmt::fmt PkgConfig::polyclipping)
