find_package(Boost REQUIRED COMPONENTS unit_test_framework)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test-support STATIC ${support_sources})
glyphspline_target_defaults(test-support)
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
endfunction()

glyphspline_add_subdirectories(bench)
