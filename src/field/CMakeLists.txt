find_package(hwy QUIET)
glyphspline_module(field USES raster LINKS fmt::fmt hwy::hwy
                   OPTIONS "-DHWY_DISABLED_TARGETS=(${GLYPHSPLINE_SIZELESS_TARGETS})")
