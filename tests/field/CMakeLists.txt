find_package(hwy REQUIRED)
glyphspline_tests(field glyphspline::font hwy::hwy)
set_source_files_properties(judge.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_UNITY_BUILD_INCLUSION ON) # Brute force.
