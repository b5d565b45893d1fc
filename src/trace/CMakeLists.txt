glyphspline_module(trace USES fit image LINKS fmt::fmt glyphspline-stb)
