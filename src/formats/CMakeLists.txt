glyphspline_module(formats USES spline LINKS fmt::fmt)
