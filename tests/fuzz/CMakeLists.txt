# glyphspline_fuzz_target(NAME module...): the program fuzz-NAME, from NAME.cpp. Without libFuzzer it is a test that
# replays corpus/NAME.
function(glyphspline_fuzz_target name)
    list(TRANSFORM ARGN PREPEND glyphspline::)
    add_executable(fuzz-${name} ${name}.cpp)
    glyphspline_target_defaults(fuzz-${name})
    target_link_libraries(fuzz-${name} PRIVATE fuzz-harness ${ARGN})
    if(NOT GLYPHSPLINE_LIBFUZZER)
        add_test(NAME fuzz-${name} COMMAND fuzz-${name} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
    endif()
endfunction()

add_library(fuzz-harness STATIC harness/harness.cpp)
glyphspline_target_defaults(fuzz-harness)
target_link_libraries(fuzz-harness PUBLIC glyphspline::formats fmt::fmt)
if(GLYPHSPLINE_LIBFUZZER)
    target_link_options(fuzz-harness INTERFACE -fsanitize=fuzzer)
else()
    target_sources(fuzz-harness PRIVATE harness/replay.cpp)
endif()

glyphspline_fuzz_target(outlines fit raster)
target_sources(fuzz-outlines PRIVATE arbitrary/choices.cpp ../raster/exact_coverage.cpp)
target_link_libraries(fuzz-outlines PRIVATE promises)
glyphspline_fuzz_target(operations design)
target_sources(fuzz-operations PRIVATE arbitrary/choices.cpp)

glyphspline_fuzz_target(document)
