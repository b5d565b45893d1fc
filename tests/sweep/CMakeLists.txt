find_package(CLI11 REQUIRED)

add_executable(sweep main.cpp trials.cpp)
glyphspline_target_defaults(sweep)
set_target_properties(sweep PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD OFF)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0) # CLI11 takes long to optimise.
target_link_libraries(sweep PRIVATE promises glyphspline::font CLI11::CLI11)

if(BUILD_TESTING)
    glyphspline_pytest(sweep test_sweep.py)
endif()
