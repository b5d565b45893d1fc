find_package(hwy REQUIRED)
glyphspline_module(raster USES image measure overlaps LINKS fmt::fmt hwy::hwy)
