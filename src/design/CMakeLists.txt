glyphspline_module(design USES fit overlaps LINKS fmt::fmt)
