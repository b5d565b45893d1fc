if(NOT GLYPHSPLINE_EDITOR)
    return()
endif()
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)

# A plug-in that only `edit` loads: cpp-httplib brings OpenSSL, which would slow the start of every command.
add_library(glyphspline-http MODULE server.cpp)
glyphspline_target_defaults(glyphspline-http)
target_compile_options(glyphspline-http PRIVATE -O0)
target_link_libraries(glyphspline-http PRIVATE PkgConfig::httplib)
set_target_properties(glyphspline-http PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS glyphspline-http LIBRARY DESTINATION lib/glyphspline)
