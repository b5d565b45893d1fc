pkg_check_modules(deflate IMPORTED_TARGET GLOBAL libdeflate)

# Its headers hold all its code, and few systems give it a package file.
find_path(GLYPHSPLINE_STB_FOLDER stb/stb_image_write.h)
if(GLYPHSPLINE_STB_FOLDER)
    add_library(glyphspline-stb INTERFACE IMPORTED GLOBAL)
    target_include_directories(glyphspline-stb INTERFACE ${GLYPHSPLINE_STB_FOLDER})
endif()

glyphspline_module(image USES geometry LINKS fmt::fmt PkgConfig::deflate glyphspline-stb)
