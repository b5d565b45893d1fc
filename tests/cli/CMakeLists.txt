# Debian's Python packages belong to its own interpreter, which need not be the first on the path.
find_program(GLYPHSPLINE_PYTHON python3 HINTS /usr/bin REQUIRED)

# One test for each file, so that they run side by side. Cases marked `slow` make a test of their own.
function(glyphspline_cli_test name file selection)
    add_test(NAME ${name} COMMAND ${GLYPHSPLINE_PYTHON} -B -m pytest -q -p no:cacheprovider -m ${selection} ${file})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT GLYPHSPLINE=$<TARGET_FILE:glyphspline> LABELS "${ARGN}")
endfunction()

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
    cmake_path(GET file STEM stem)
    string(REPLACE test_ cli- name ${stem})
    glyphspline_cli_test(${name} ${file} "not slow")
    file(STRINGS ${file} slow_marks REGEX "mark\\.slow")
    if(slow_marks)
        glyphspline_cli_test(${name}-slow ${file} slow slow)
    endif()
endforeach()
