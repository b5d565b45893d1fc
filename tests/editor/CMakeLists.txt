if(NOT GLYPHSPLINE_EDITOR)
    return()
endif()

foreach(name IN ITEMS guards files calls refit components)
    glyphspline_cli_test(editor-${name} ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py "not slow")
endforeach()

# It needs Chromium and the packages of package.json, which `scripts/test --full` installs.
add_test(NAME editor-browser COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/browser_test.js)
set_tests_properties(editor-browser PROPERTIES ENVIRONMENT GLYPHSPLINE=$<TARGET_FILE:glyphspline> LABELS slow)
