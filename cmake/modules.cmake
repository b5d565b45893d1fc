find_program(GLYPHSPLINE_CCACHE ccache)
if(GLYPHSPLINE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base directory, every checkout on the machine shares one cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${GLYPHSPLINE_CCACHE})
endif()

# The settings of all our own code. It may include private headers as "module/name.hpp".
function(glyphspline_target_defaults target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                             -fno-math-errno)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    set_target_properties(${target} PROPERTIES
        CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# glyphspline_module(NAME [USES module...] [LINKS third-party-target...])
# Makes the current folder's sources the library glyphspline::NAME.
function(glyphspline_module name)
    cmake_parse_arguments(PARSE_ARGV 1 module "" "" "USES;LINKS")
    list(TRANSFORM module_USES PREPEND glyphspline::)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(glyphspline-${name} STATIC ${sources})
    add_library(glyphspline::${name} ALIAS glyphspline-${name})
    glyphspline_target_defaults(glyphspline-${name})
    target_include_directories(glyphspline-${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    target_link_libraries(glyphspline-${name} PUBLIC ${module_USES} PRIVATE ${module_LINKS})
endfunction()

# glyphspline_add_subdirectories([folder-to-leave-out...])
# Adds every folder below the current one that has a CMakeLists.txt.
function(glyphspline_add_subdirectories)
    file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
    foreach(list IN LISTS lists)
        cmake_path(GET list PARENT_PATH folder)
        cmake_path(GET folder FILENAME name)
        if(NOT name IN_LIST ARGN)
            add_subdirectory(${name})
        endif()
    endforeach()
endfunction()
