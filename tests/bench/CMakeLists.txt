find_package(hwy REQUIRED)
add_library(bench-harness STATIC harness/harness.cpp)
glyphspline_target_defaults(bench-harness)
target_include_directories(bench-harness PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bench-harness PUBLIC fmt::fmt PRIVATE hwy::hwy)

# glyphspline_benchmark(NAME library...): the program of `scripts/bench NAME`, from the current folder's sources.
function(glyphspline_benchmark name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(bench-${name} ${sources})
    glyphspline_target_defaults(bench-${name})
    target_link_libraries(bench-${name} PRIVATE bench-harness ${ARGN})
    set_target_properties(bench-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

glyphspline_add_subdirectories()
