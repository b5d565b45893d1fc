# The man page and the shells' completions, written from the program's own command table.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    return()
endif()

find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(write-manual ${sources} "$<FILTER:$<TARGET_OBJECTS:glyphspline>,EXCLUDE,/main\\.cpp>")
glyphspline_target_defaults(write-manual)
target_compile_definitions(write-manual PRIVATE GLYPHSPLINE_VERSION="${PROJECT_VERSION}")
target_compile_options(write-manual PRIVATE -O0) # It runs once.
target_link_libraries(write-manual PRIVATE "$<GENEX_EVAL:$<TARGET_PROPERTY:glyphspline,LINK_LIBRARIES>>")

set(folder ${PROJECT_BINARY_DIR}/manual)
set(pages ${folder}/glyphspline.1 ${folder}/glyphspline.bash ${folder}/_glyphspline)
file(MAKE_DIRECTORY ${folder})
add_custom_command(OUTPUT ${pages} COMMAND write-manual ${pages} DEPENDS write-manual VERBATIM)
add_custom_target(manual ALL DEPENDS ${pages})

if(GLYPHSPLINE_INSTALL)
    install(FILES ${folder}/glyphspline.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${folder}/glyphspline.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            RENAME glyphspline)
    install(FILES ${folder}/_glyphspline DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
endif()
