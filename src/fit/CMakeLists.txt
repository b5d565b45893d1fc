glyphspline_module(fit USES spline LINKS fmt::fmt)
