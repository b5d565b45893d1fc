glyphspline_benchmark(refine glyphspline::spline)
