pkg_check_modules(harfbuzz IMPORTED_TARGET GLOBAL harfbuzz freetype2)
glyphspline_module(cache USES text fit raster LINKS fmt::fmt PkgConfig::harfbuzz)
