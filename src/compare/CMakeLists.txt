glyphspline_module(compare USES draw fit operations raster LINKS fmt::fmt)
