glyphspline_module(paths USES measure LINKS fmt::fmt)
