glyphspline_module(geometry USES error LINKS fmt::fmt)
