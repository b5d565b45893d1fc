if(TARGET glyphspline-raster)
    glyphspline_tests(paths glyphspline::raster)
endif()
