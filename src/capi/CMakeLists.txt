glyphspline_c_library(glyphspline FILE glyphspline ABOUT "the C library" USES cache field LINKS fmt::fmt)
set_source_files_properties(library.cpp PROPERTIES COMPILE_DEFINITIONS GLYPHSPLINE_VERSION="${PROJECT_VERSION}")
