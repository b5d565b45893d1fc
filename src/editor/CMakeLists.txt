find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# A part of the program, and so not installed as the modules are.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(glyphspline-editor STATIC ${sources} page_files.cpp)
add_library(glyphspline::editor ALIAS glyphspline-editor)
glyphspline_target_defaults(glyphspline-editor)
target_link_libraries(glyphspline-editor PUBLIC glyphspline::reshape glyphspline::text glyphspline::formats
    PRIVATE glyphspline::operations glyphspline::draw glyphspline::font_writer fmt::fmt nlohmann_json::nlohmann_json
            glyphspline::http PkgConfig::FONT_LIBRARIES Threads::Threads)
# The time of a request goes to the library. Optimising these few lines would only lengthen the build.
set_source_files_properties(request.cpp continuation.cpp PROPERTIES COMPILE_OPTIONS -O0)
target_compile_options(glyphspline-editor PRIVATE $<$<CONFIG:Release>:-O1>)

file(GLOB page CONFIGURE_DEPENDS page/*)
add_custom_command(OUTPUT page_files.cpp DEPENDS embed_page.cmake ${page} VERBATIM
    COMMAND ${CMAKE_COMMAND} "-DFILES=${page}" -DOUTPUT=page_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_page.cmake)
set_source_files_properties(page_files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # The linter runs without it.
