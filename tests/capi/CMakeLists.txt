# The tests of the C libraries are C99 themselves, one program a file. The target test-capi builds them all.
find_package(Threads REQUIRED)
pkg_check_modules(c_peers REQUIRED IMPORTED_TARGET freetype2 harfbuzz)

add_custom_target(test-capi)
file(GLOB files CONFIGURE_DEPENDS *_test.c)
foreach(file IN LISTS files)
    cmake_path(GET file STEM stem)
    string(REPLACE _test "" name capi-${stem})
    add_executable(test-${name} ${file})
    glyphspline_c_defaults(test-${name})
    target_link_libraries(test-${name} PRIVATE glyphspline::glyphspline PkgConfig::c_peers Threads::Threads m)
    add_dependencies(test-capi test-${name})
    add_test(NAME ${name} COMMAND test-${name})
    set_tests_properties(${name} PROPERTIES LABELS c)
endforeach()
target_link_libraries(test-capi-cairo PRIVATE glyphspline::cairo PkgConfig::cairo)

glyphspline_pytest(capi-symbols test_symbols.py)

if(NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
    add_test(NAME capi-helgrind
             COMMAND valgrind --tool=helgrind --quiet --error-exitcode=1 --fair-sched=yes
                     --suppressions=${CMAKE_CURRENT_SOURCE_DIR}/helgrind.supp $<TARGET_FILE:test-capi-threads>)
    add_test(NAME capi-sanitized COMMAND ${CMAKE_COMMAND} --workflow --preset sanitize-c
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(capi-helgrind capi-sanitized PROPERTIES LABELS slow)
    set_tests_properties(capi-sanitized PROPERTIES RUN_SERIAL ON)
endif()
