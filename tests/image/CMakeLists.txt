pkg_check_modules(png REQUIRED IMPORTED_TARGET libpng)
glyphspline_tests(image PkgConfig::png)
