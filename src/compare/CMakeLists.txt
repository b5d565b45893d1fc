glyphspline_module(compare USES draw fit raster LINKS fmt::fmt)
