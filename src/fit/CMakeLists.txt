find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
glyphspline_module(fit USES measure LINKS fmt::fmt TBB::tbb hwy::hwy)

# Only the fused operations that the code asks for, so that every vector target that has them gives the same fit.
target_compile_options(glyphspline-fit PRIVATE -ffp-contract=off)
target_compile_definitions(glyphspline-fit PRIVATE
    "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
