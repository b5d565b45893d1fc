# A project of its own, which builds against an installed glyphspline:  cmake -B build && cmake --build build
cmake_minimum_required(VERSION 3.25)
project(glyphspline-samples LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL)
    find_package(glyphspline 0.1 REQUIRED COMPONENTS fit formats glyphspline cairo)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(typesetting REQUIRED IMPORTED_TARGET cairo harfbuzz)

add_executable(fit fit.cpp)
target_link_libraries(fit PRIVATE glyphspline::fit glyphspline::formats)

add_executable(mask mask.c)
target_link_libraries(mask PRIVATE glyphspline::glyphspline)

add_executable(typeset typeset.c)
target_link_libraries(typeset PRIVATE glyphspline::cairo PkgConfig::typesetting)
