find_package(hwy QUIET)
glyphspline_module(raster USES image measure overlaps LINKS fmt::fmt hwy::hwy
                   OPTIONS "-DHWY_DISABLED_TARGETS=(${GLYPHSPLINE_SIZELESS_TARGETS})")
