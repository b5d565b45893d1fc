glyphspline_module(measure USES spline LINKS fmt::fmt)
