pkg_check_modules(deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)
glyphspline_static_in_program(deflate deflate)
glyphspline_module(image USES geometry LINKS fmt::fmt PkgConfig::deflate)
