# Loading shared libraries is most of the time that the program takes over a line of text, and Cairo's brings in a
# dozen for X11 that it never calls. So the program, and only the program, links a few from their static archives.

option(GLYPHSPLINE_QUICK_START "Link Cairo, Fontconfig and a few more into the program from their static archives" ON)

# glyphspline_static_in_program(PREFIX library...): for the target that pkg_check_modules made under PREFIX.
function(glyphspline_static_in_program prefix)
    if(NOT GLYPHSPLINE_QUICK_START)
        return()
    endif()
    set(archives)
    foreach(library IN LISTS ARGN)
        find_library(GLYPHSPLINE_${library}_ARCHIVE lib${library}.a HINTS ${${prefix}_STATIC_LIBRARY_DIRS})
        if(NOT GLYPHSPLINE_${library}_ARCHIVE)
            return()
        endif()
        list(APPEND archives ${GLYPHSPLINE_${library}_ARCHIVE})
    endforeach()
    set(their_needs ${${prefix}_STATIC_LIBRARIES})
    list(REMOVE_ITEM their_needs ${ARGN})
    set(is_program "$<STREQUAL:$<TARGET_PROPERTY:NAME>,glyphspline>")
    set_property(TARGET PkgConfig::${prefix} PROPERTY INTERFACE_LINK_LIBRARIES
        "$<${is_program}:${archives};${their_needs}>" "$<$<NOT:${is_program}>:${${prefix}_LINK_LIBRARIES}>")
endfunction()
