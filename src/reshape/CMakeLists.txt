glyphspline_module(reshape USES measure LINKS fmt::fmt)
