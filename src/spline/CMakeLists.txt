find_package(hwy QUIET)
glyphspline_module(spline USES geometry LINKS fmt::fmt hwy::hwy
                   OPTIONS "-DHWY_DISABLED_TARGETS=(${GLYPHSPLINE_SIZELESS_TARGETS})")
