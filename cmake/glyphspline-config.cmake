# find_package(glyphspline [COMPONENTS name...]): each component is the target glyphspline::NAME.

include("${CMAKE_CURRENT_LIST_DIR}/glyphspline-targets.cmake")

foreach(glyphspline_component IN LISTS glyphspline_FIND_COMPONENTS)
    if(TARGET glyphspline::${glyphspline_component})
        set(glyphspline_${glyphspline_component}_FOUND TRUE)
    else()
        set(glyphspline_${glyphspline_component}_FOUND FALSE)
        if(glyphspline_FIND_REQUIRED_${glyphspline_component})
            set(glyphspline_FOUND FALSE)
            set(glyphspline_NOT_FOUND_MESSAGE "This glyphspline has no component '${glyphspline_component}'.")
        endif()
    endif()
endforeach()
unset(glyphspline_component)
