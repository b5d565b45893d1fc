# The tests of the C libraries are C99 themselves, one program a file.
find_package(Threads REQUIRED)
pkg_check_modules(c_peers REQUIRED IMPORTED_TARGET freetype2 harfbuzz)

file(GLOB files CONFIGURE_DEPENDS *_test.c)
foreach(file IN LISTS files)
    cmake_path(GET file STEM stem)
    string(REPLACE _test "" name capi-${stem})
    add_executable(test-${name} ${file})
    glyphspline_c_defaults(test-${name})
    target_link_libraries(test-${name} PRIVATE glyphspline::glyphspline PkgConfig::c_peers Threads::Threads m)
    add_test(NAME ${name} COMMAND test-${name})
    set_tests_properties(${name} PROPERTIES LABELS unit)
endforeach()
target_link_libraries(test-capi-cairo PRIVATE glyphspline::cairo PkgConfig::cairo)

glyphspline_pytest(capi-symbols test_symbols.py)

if(NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
    add_test(NAME capi-helgrind
             COMMAND valgrind --tool=helgrind --quiet --error-exitcode=1 --fair-sched=yes
                     --suppressions=${CMAKE_CURRENT_SOURCE_DIR}/helgrind.supp $<TARGET_FILE:test-capi-threads>)
    set_tests_properties(capi-helgrind PROPERTIES LABELS slow)
endif()
