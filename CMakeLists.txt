cmake_minimum_required(VERSION 3.25)
project(glyphspline VERSION 0.1.0 DESCRIPTION "B-spline glyph outlines with proved error bounds" LANGUAGES CXX)

option(BUILD_TESTING "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GLYPHSPLINE_BENCHMARKS "Build the benchmarks, which link the peers" OFF)

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
include(cmake/modules.cmake)
include(cmake/quick_start.cmake)

add_subdirectory(src)
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
if(GLYPHSPLINE_BENCHMARKS)
    add_subdirectory(tests/bench)
endif()
