if(GLYPHSPLINE_PYTHON_MODULE)
    glyphspline_pytest(python .)
endif()
