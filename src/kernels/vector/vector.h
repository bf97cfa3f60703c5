/* The thin layer over which every kernel is written once. The build compiles each kernel file for
 * each instruction set, with KERNEL_ISA naming the set and KERNEL_LAYER its header. */
#ifndef HITHER_KERNELS_VECTOR_VECTOR_H
#define HITHER_KERNELS_VECTOR_VECTOR_H

#include "math/fixed.h"

#include <string.h>

/* Unoptimised or under ASan, forcing makes a kernel 4 to 25 times as slow to compile. */
#if defined(__OPTIMIZE__) && !defined(KERNEL_INLINING_OPTIONAL)
#define VECTOR_OP static inline __attribute__((always_inline))
#else
#define VECTOR_OP static inline
#endif
/* A loop that is worth a name of its own in a profile. */
#define KERNEL_STAGE static __attribute__((noinline))
/* With one lane a block is sixteen vectors, and unrolling those takes minutes to compile. */
#ifdef KERNEL_KEEPS_LOOPS
#define UNROLLED
#define FULLY_UNROLLED
#elif defined(__clang__)
/* Given a number, Clang unrolls before inlining has shown it the count, and never again. */
#define UNROLLED _Pragma("GCC unroll 4")
#define FULLY_UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 4")
#define FULLY_UNROLLED _Pragma("GCC unroll 16")
#endif
/* Counts from 0 to below a small constant. */
#define UNROLLED_FOR(index, count)                                                                 \
    FULLY_UNROLLED for (int32_t index = 0; (index) < (count); (index)++)

#include KERNEL_LAYER

#define KERNEL_JOIN(name, isa) name##_##isa
#define KERNEL_NAME(name, isa) KERNEL_JOIN(name, isa)
/* This instruction set's copy of a kernel. */
#define KERNEL(name) KERNEL_NAME(name, KERNEL_ISA)

#define ALL_LANES ((1U << LANES) - 1)

/* The same as << and >>, for a count that is no constant. They are for the hottest loops, as a set
 * that cannot shift each lane by its own count may have a better way than taking the vector apart.
 */
#ifndef HAS_OWN_SHIFTS
VECTOR_OP vint v_left(vint a, int32_t count)
{
    return a << count;
}

VECTOR_OP vint v_right(vint a, int32_t count)
{
    return a >> count;
}

VECTOR_OP vint v_left_each(vint a, vint counts)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): -fwrapv defines it. */
    return a << counts;
}

VECTOR_OP vint v_right_each(vint a, vint counts)
{
    return a >> counts;
}
#endif

VECTOR_OP vint v_load(const void *from)
{
    vint result;
    memcpy(&result, from, sizeof result);
    return result;
}

/* For a value with several uses. GCC would read the memory again for each. */
VECTOR_OP vint v_load_once(const void *from)
{
    vint result = v_load(from);
#if defined(__x86_64__) && LANES > 1
    __asm__("" : "+v"(result));
#endif
    return result;
}

/* For a word that is also needed by itself. GCC would take it through a register and the stack. */
VECTOR_OP vint v_splat_from(const int32_t *word)
{
#if defined(__AVX2__) && LANES > 1
    vint result;
    __asm__("vpbroadcastd %1, %0" : "=v"(result) : "m"(*word));
    return result;
#else
    return v_splat(*word);
#endif
}

VECTOR_OP void v_store(void *to, vint a)
{
    memcpy(to, &a, sizeof a);
}

/* For lanes that are read back one by one. The compiler would extract them, which is slower. */
VECTOR_OP void v_spill(int32_t (*lanes)[LANES], vint a)
{
    v_store(lanes, a);
#if defined(__x86_64__) && LANES > 1
    __asm__("" : "+m"(*lanes));
#elif defined(__wasm__) && LANES > 1
    __asm__ volatile("" : : "r"(lanes) : "memory");
#endif
}

VECTOR_OP void v_store_where(void *to, vmask mask, vint a)
{
    v_store(to, v_select(mask, a, v_load(to)));
}

/* Stores the first `count` lanes, fewer than all, and touches nothing after them. */
VECTOR_OP void v_store_some(uint8_t *to, vint values, int32_t count)
{
    int32_t lanes[LANES];
    v_store(lanes, values);
    memcpy(to, lanes, (uint32_t)count % LANES * sizeof *lanes);
}

/* Each lane's own number. */
VECTOR_OP vint v_lane(void)
{
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_load(numbers);
}

/* The lanes that hold items when `left` items remain. */
VECTOR_OP uint32_t live_lanes(int32_t left)
{
    return left >= LANES ? ALL_LANES : (1U << left) - 1;
}

VECTOR_OP int32_t count_lanes(uint32_t bits)
{
#if LANES == 4
    /* SSE4.1 does not imply POPCNT. */
    return (int32_t)(0x4332322132212110U >> 4 * bits & 15);
#else
    return LANES == 1 ? (int32_t)bits : __builtin_popcount(bits);
#endif
}

#endif
