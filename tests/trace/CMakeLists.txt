glyphspline_tests(trace glyphspline::font glyphspline::raster)
