glyphspline_benchmark(stroke glyphspline::raster glyphspline::font glyphspline::fit PkgConfig::cairo)
