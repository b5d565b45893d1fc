pkg_check_modules(cpp_httplib IMPORTED_TARGET cpp-httplib)
if(cpp_httplib_FOUND)
    set(httplib PkgConfig::cpp_httplib)
else()
    find_package(httplib REQUIRED) # Its CMake build installs no file for pkg-config.
    set(httplib httplib::httplib)
endif()

add_library(glyphspline-http STATIC server.cpp)
add_library(glyphspline::http ALIAS glyphspline-http)
glyphspline_target_defaults(glyphspline-http)
target_compile_options(glyphspline-http PRIVATE -O0) # It only passes requests on.
target_link_libraries(glyphspline-http PRIVATE ${httplib})
