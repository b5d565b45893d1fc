glyphspline_module(grid USES fit LINKS fmt::fmt)
