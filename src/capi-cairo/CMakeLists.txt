pkg_check_modules(cairo IMPORTED_TARGET GLOBAL cairo)
glyphspline_c_library(cairo FILE glyphspline-cairo ABOUT "a font face and paths for Cairo"
                      USES cache draw LINKS fmt::fmt PkgConfig::cairo REQUIRES glyphspline cairo)
if(TARGET libglyphspline-cairo)
    target_link_libraries(libglyphspline-cairo INTERFACE glyphspline::glyphspline)
endif()
