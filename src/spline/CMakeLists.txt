glyphspline_module(spline USES geometry LINKS fmt::fmt)
