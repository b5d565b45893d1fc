find_package(hwy REQUIRED)
glyphspline_module(spline USES geometry LINKS fmt::fmt hwy::hwy)
