# Optimising the tests' own code any further takes longer than running it.
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=address)
    add_compile_options(-O0)
else()
    add_compile_options(-Og)
endif()

find_package(Boost REQUIRED COMPONENTS unit_test_framework)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test-support STATIC ${support_sources})
glyphspline_target_defaults(test-support)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test-support PUBLIC BOOST_TEST_DYN_LINK)
target_link_libraries(test-support PUBLIC glyphspline::spline Boost::unit_test_framework fmt::fmt)

# glyphspline_tests(MODULE [library...]): the program test-MODULE, from the folder of that name.
function(glyphspline_tests module)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${module}/*.cpp)
    add_executable(test-${module} ${sources})
    glyphspline_target_defaults(test-${module})
    target_link_libraries(test-${module} PRIVATE test-support glyphspline::${module} ${ARGN})
    add_test(NAME ${module} COMMAND test-${module} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${module} PROPERTIES LABELS unit)
endfunction()

# The settings of our programs in C.
function(glyphspline_c_defaults target)
    set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow)
endfunction()

# Debian's Python packages belong to its own interpreter, which need not be the first on the path.
find_program(GLYPHSPLINE_PYTHON python3 HINTS /usr/bin REQUIRED)

# glyphspline_pytest(NAME path): pytest, with GLYPHSPLINE_BUILD naming the build folder.
function(glyphspline_pytest name path)
    add_test(NAME ${name} COMMAND ${GLYPHSPLINE_PYTHON} -B -m pytest -q -p no:cacheprovider ${path}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES
        ENVIRONMENT "GLYPHSPLINE_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endfunction()

if(GLYPHSPLINE_PROGRAM)
    glyphspline_add_subdirectories(bench)
    return()
endif()

# Without the program, only the unit tests of the modules that are there.
file(GLOB folders RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
    if(TARGET glyphspline-${folder})
        add_subdirectory(${folder})
    endif()
endforeach()
if(TARGET glyphspline-fit)
    add_subdirectory(promises)
endif()
