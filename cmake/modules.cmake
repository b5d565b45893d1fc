find_program(GLYPHSPLINE_CCACHE ccache)
if(GLYPHSPLINE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # It fails outright for a user whose home cannot be written.
    set(trial ${PROJECT_BINARY_DIR}/ccache-trial)
    file(WRITE ${trial}.cpp "int trial;\n")
    execute_process(COMMAND ${GLYPHSPLINE_CCACHE} ${CMAKE_CXX_COMPILER} -c ${trial}.cpp -o ${trial}.o
                    RESULT_VARIABLE ccache_status OUTPUT_QUIET ERROR_QUIET)
    if(ccache_status EQUAL 0)
        # With a base directory, every checkout on the machine shares one cache, whatever its locale.
        set(CMAKE_CXX_COMPILER_LAUNCHER
            env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_SLOPPINESS=locale ${GLYPHSPLINE_CCACHE})
    endif()
endif()

# Highway's targets whose vectors have no size, and so no operators. Our vector code uses NEON on those processors.
set(GLYPHSPLINE_SIZELESS_TARGETS "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")

# The settings of all our own code. It may include private headers as "module/name.hpp".
function(glyphspline_target_defaults target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                             -fno-math-errno)
    # GCC 12 mistakes the joining of strings for an overlap, and any included source file for a header.
    target_compile_options(${target} PRIVATE "$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict;-Wno-subobject-linkage>")
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    set_target_properties(${target} PROPERTIES
        CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
        UNITY_BUILD_BATCH_SIZE 0)

    # Highway includes such a file once for each instruction set, so it must be compiled alone.
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        if(EXISTS ${source})
            file(STRINGS ${source} dispatches REGEX "foreach_target" LIMIT_COUNT 1)
            if(dispatches)
                set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
            endif()
        endif()
    endforeach()
endfunction()

# glyphspline_find_headers(NAME header [folder...]): the target glyphspline-NAME, if that header is found. It is for
# libraries that are all headers, whose package files differ from system to system or are missing.
function(glyphspline_find_headers name header)
    find_path(GLYPHSPLINE_${name}_FOLDER ${header} PATH_SUFFIXES ${ARGN})
    if(GLYPHSPLINE_${name}_FOLDER)
        add_library(glyphspline-${name} INTERFACE IMPORTED GLOBAL)
        target_include_directories(glyphspline-${name} INTERFACE ${GLYPHSPLINE_${name}_FOLDER})
    endif()
endfunction()

# glyphspline_can_build(OUT NAME target...)
# Whether all that NAME links has been found. If not it is left out, unless a front end that was asked for needs it.
function(glyphspline_can_build out name)
    set(${out} TRUE PARENT_SCOPE)
    foreach(needed IN LISTS ARGN)
        if(TARGET ${needed})
            continue()
        elseif(GLYPHSPLINE_PROGRAM OR GLYPHSPLINE_PYTHON_MODULE)
            message(FATAL_ERROR "glyphspline::${name} needs ${needed}, which was not found. Install it (see "
                                "packages.txt), or build without the program and the Python package.")
        endif()
        message(STATUS "Leaving out glyphspline::${name}, for want of ${needed}")
        set(${out} FALSE PARENT_SCOPE)
        return()
    endforeach()
endfunction()

# glyphspline_module(NAME [USES module...] [LINKS third-party-target...] [OPTIONS compiler-option...])
# Makes the current folder's sources the static library glyphspline::NAME, and installs it.
function(glyphspline_module name)
    cmake_parse_arguments(PARSE_ARGV 1 module "" "" "USES;LINKS;OPTIONS")
    list(TRANSFORM module_USES PREPEND glyphspline:: OUTPUT_VARIABLE used_targets)
    glyphspline_can_build(can_build ${name} ${module_LINKS} ${used_targets})
    if(NOT can_build)
        return()
    endif()
    set(target glyphspline-${name})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(${target} STATIC ${sources})
    glyphspline_target_defaults(${target})
    target_compile_options(${target} PRIVATE ${module_OPTIONS})

    list(TRANSFORM module_USES PREPEND glyphspline- OUTPUT_VARIABLE used_packages)
    glyphspline_linker_flags(flags ${module_LINKS})
    list(REMOVE_DUPLICATES flags)
    target_link_libraries(${target} PUBLIC ${used_targets}
                                    PRIVATE "$<BUILD_INTERFACE:${module_LINKS}>"
                                    INTERFACE "$<INSTALL_INTERFACE:${flags}>")
    glyphspline_install(${target} ${name} ABOUT "the C++20 module ${name}" REQUIRES ${used_packages} LIBS ${flags})
endfunction()

# glyphspline_c_library(COMPONENT FILE name ABOUT text USES module... [LINKS target...] [REQUIRES pkg-config-name...])
# Makes the current folder's sources a shared library that holds the modules it uses and exports only gsp_ functions.
function(glyphspline_c_library component)
    cmake_parse_arguments(PARSE_ARGV 1 library "" "FILE;ABOUT" "USES;LINKS;REQUIRES")
    list(TRANSFORM library_USES PREPEND glyphspline::)
    glyphspline_can_build(can_build ${component} ${library_LINKS} ${library_USES})
    if(NOT can_build)
        return()
    endif()
    set(target lib${library_FILE})
    set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_library(${target} SHARED ${sources})
    glyphspline_target_defaults(${target})
    set_target_properties(${target} PROPERTIES
        OUTPUT_NAME ${library_FILE} VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LINK_DEPENDS ${exports}
        INTERFACE_COMPILE_FEATURES "") # Its users need no C++.

    target_link_libraries(${target} PRIVATE ${library_USES} ${library_LINKS})
    # Cairo's and HarfBuzz's objects call back into it for as long as they live, so dlclose must leave it in place.
    target_link_options(${target} PRIVATE LINKER:--version-script=${exports},--as-needed,--gc-sections,-z,nodelete)
    glyphspline_install(${target} ${component} ABOUT ${library_ABOUT} REQUIRES ${library_REQUIRES})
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
