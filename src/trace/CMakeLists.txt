pkg_check_modules(trace_libraries IMPORTED_TARGET GLOBAL harfbuzz)
glyphspline_module(trace USES fit image LINKS fmt::fmt glyphspline-stb PkgConfig::trace_libraries)
