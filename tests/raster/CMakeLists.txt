find_package(hwy REQUIRED)
find_package(Threads REQUIRED)
glyphspline_tests(raster glyphspline::font hwy::hwy Threads::Threads)
