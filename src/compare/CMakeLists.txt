find_package(TBB REQUIRED)
glyphspline_module(compare USES draw fit raster LINKS fmt::fmt TBB::tbb)
