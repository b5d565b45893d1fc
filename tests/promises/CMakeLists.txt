add_library(promises STATIC promises.cpp editing.cpp)
glyphspline_target_defaults(promises)
target_include_directories(promises PUBLIC ..)
target_link_libraries(promises PUBLIC glyphspline::fit fmt::fmt)
