pkg_check_modules(cairo REQUIRED IMPORTED_TARGET GLOBAL cairo)
glyphspline_c_library(cairo FILE glyphspline-cairo ABOUT "a font face and paths for Cairo"
                      USES cache draw LINKS fmt::fmt PkgConfig::cairo REQUIRES glyphspline cairo)
target_link_libraries(libglyphspline-cairo INTERFACE glyphspline::glyphspline)
