pkg_check_modules(first_peers REQUIRED IMPORTED_TARGET freetype2)
glyphspline_benchmark(first glyphspline::glyphspline PkgConfig::first_peers)
