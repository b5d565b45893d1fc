find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(glyphspline ${sources})
glyphspline_target_defaults(glyphspline)
set_target_properties(glyphspline PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS GLYPHSPLINE_VERSION="${PROJECT_VERSION}")
# Parsing a few words gains nothing from an optimiser that takes seconds over CLI11.
set_source_files_properties(parse.cpp PROPERTIES COMPILE_OPTIONS -O0)
target_link_libraries(glyphspline PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)

target_link_libraries(glyphspline PRIVATE glyphspline::formats glyphspline::fit glyphspline::font_writer)
target_link_libraries(glyphspline PRIVATE glyphspline::draw glyphspline::compare)
target_link_libraries(glyphspline PRIVATE glyphspline::operations glyphspline::trace)

if(GLYPHSPLINE_EDITOR)
    set_source_files_properties(commands.cpp PROPERTIES COMPILE_DEFINITIONS GLYPHSPLINE_EDITOR)
    target_link_libraries(glyphspline PRIVATE glyphspline::editor)
else()
    set_source_files_properties(commands/edit.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
