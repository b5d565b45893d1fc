// The shared library of Highway 1.0.3 calibrates a benchmark timer as it loads, which takes longer than drawing a line
// of text. Dispatch needs only these two of its functions. With them defined here, the linker leaves the library out.

#include <hwy/highway.h>

#if HWY_ARCH_X86_64 && HWY_MAJOR == 1 && HWY_MINOR == 0 && HWY_PATCH <= 3

namespace hwy {

ChosenTarget& GetChosenTarget() {
    static ChosenTarget chosen;
    return chosen;
}

int64_t SupportedTargets() {
    const bool ssse3 = __builtin_cpu_supports("ssse3");
    const bool sse4 =
        ssse3 && __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
    // F16C and LZCNT, which Highway also asks for, come with these on every processor.
    const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    const bool avx3 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
    return HWY_SCALAR | HWY_EMU128 | (ssse3 ? HWY_SSSE3 : 0) | (sse4 ? HWY_SSE4 : 0) | (avx2 ? HWY_AVX2 : 0) |
           (avx3 ? HWY_AVX3 : 0);
}

}  // namespace hwy

#endif
