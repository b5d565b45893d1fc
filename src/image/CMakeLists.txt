pkg_check_modules(deflate IMPORTED_TARGET GLOBAL libdeflate)
glyphspline_find_headers(stb stb/stb_image_write.h)
glyphspline_module(image USES geometry LINKS fmt::fmt PkgConfig::deflate glyphspline-stb)
