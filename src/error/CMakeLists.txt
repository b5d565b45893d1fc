glyphspline_module(error LINKS fmt::fmt)
