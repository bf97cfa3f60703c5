/* Choosing a table. Only this file's checks stand between a CPU and instructions that it lacks, so
 * it is compiled for the baseline. The build says which sets it holds. */
#include "kernels/kernels.h"

extern const kernel_table kernels_scalar, kernels_sse4, kernels_avx2, kernels_avx512, kernels_neon,
    kernels_wasm;

#if defined(HAS_KERNELS_AVX2) || defined(HAS_KERNELS_AVX512)
/* Every CPU with these has LZCNT too, which not every compiler can ask about. */
static bool has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
}
#endif

#ifdef HAS_KERNELS_AVX512
static bool has_avx512(void)
{
    return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512vl");
}
#endif

const kernel_table *kernels_for(hi_isa isa)
{
    switch (isa) {
    case HI_ISA_SCALAR:
        return &kernels_scalar;
#ifdef HAS_KERNELS_SSE4
    case HI_ISA_SSE4:
        return __builtin_cpu_supports("sse4.1") ? &kernels_sse4 : NULL;
#endif
#ifdef HAS_KERNELS_AVX2
    case HI_ISA_AVX2:
        return has_avx2() ? &kernels_avx2 : NULL;
#endif
#ifdef HAS_KERNELS_AVX512
    case HI_ISA_AVX512:
        return has_avx512() ? &kernels_avx512 : NULL;
#endif
#ifdef HAS_KERNELS_NEON
    case HI_ISA_NEON:
        return &kernels_neon;
#endif
#ifdef HAS_KERNELS_WASM
    case HI_ISA_WASM:
        return &kernels_wasm;
#endif
    default:
        return NULL;
    }
}

hi_isa best_isa(void)
{
    hi_isa isa = LAST_ISA;
    while (kernels_for(isa) == NULL) {
        isa--;
    }
    return isa;
}

const char *hi_isa_name(hi_isa isa)
{
    static const char *const names[] = {"best", "scalar", "sse4", "avx2", "avx512", "neon", "wasm"};
    return (size_t)isa < sizeof names / sizeof *names ? names[isa] : NULL;
}

bool hi_isa_available(hi_isa isa)
{
    return isa == HI_ISA_BEST || kernels_for(isa) != NULL;
}
