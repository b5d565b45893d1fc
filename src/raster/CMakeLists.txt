find_package(hwy REQUIRED)
glyphspline_module(raster USES measure overlaps LINKS fmt::fmt hwy::hwy)
