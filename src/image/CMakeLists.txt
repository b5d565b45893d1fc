pkg_check_modules(deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)
glyphspline_module(image LINKS fmt::fmt PkgConfig::deflate)
