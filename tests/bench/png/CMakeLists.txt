glyphspline_benchmark(png glyphspline::draw PkgConfig::cairo)
add_dependencies(bench-png glyphspline)
target_compile_definitions(bench-png PRIVATE PROGRAM="$<TARGET_FILE:glyphspline>")
