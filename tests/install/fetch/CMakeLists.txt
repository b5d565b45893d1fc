cmake_minimum_required(VERSION 3.25)
project(fetcher LANGUAGES CXX)
include(CTest) # Its own tests must not bring glyphspline's with them.

include(FetchContent)
set(GLYPHSPLINE_CAIRO OFF)
FetchContent_Declare(glyphspline GIT_REPOSITORY ${URL} GIT_TAG main)
FetchContent_MakeAvailable(glyphspline)

add_executable(fetcher main.cpp)
target_link_libraries(fetcher PRIVATE glyphspline::spline)
