if(NOT GLYPHSPLINE_EDITOR)
    return()
endif()

foreach(name IN ITEMS guards files calls refit components masters fonts)
    glyphspline_cli_test(editor-${name} ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py "not slow")
endforeach()

# They need the browsers and the packages of package.json, which `scripts/test --full` installs.
add_test(NAME editor-browser COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/browser_test.js)
add_test(NAME editor-firefox COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/browser_test.js)
set_tests_properties(editor-browser editor-firefox PROPERTIES ENVIRONMENT GLYPHSPLINE=$<TARGET_FILE:glyphspline> LABELS slow)
set_property(TEST editor-firefox APPEND PROPERTY ENVIRONMENT BROWSER_NAME=firefox)
