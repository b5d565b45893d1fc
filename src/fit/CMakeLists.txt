find_package(TBB QUIET)
find_package(hwy QUIET)

# Only the fused operations that the code asks for, so that every vector target that has them gives the same fit.
glyphspline_module(fit USES measure LINKS fmt::fmt TBB::tbb hwy::hwy OPTIONS -ffp-contract=off
    "-DHWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|${GLYPHSPLINE_SIZELESS_TARGETS})")
