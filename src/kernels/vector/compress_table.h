/* For each set of up to eight lanes, the numbers of its members, one nibble each from the bottom.
 */
#ifndef HITHER_KERNELS_VECTOR_COMPRESS_TABLE_H
#define HITHER_KERNELS_VECTOR_COMPRESS_TABLE_H

#define MEMBER(set, lane)                                                                          \
    (((set) >> (lane)&1U) * (lane) << 4 * __builtin_popcount((set) & ((1U << (lane)) - 1)))
#define MEMBERS(set)                                                                               \
    (MEMBER(set, 1) | MEMBER(set, 2) | MEMBER(set, 3) | MEMBER(set, 4) | MEMBER(set, 5) |          \
     MEMBER(set, 6) | MEMBER(set, 7))
#define SETS_4(set) MEMBERS(set), MEMBERS((set) + 1), MEMBERS((set) + 2), MEMBERS((set) + 3)
#define SETS_16(set) SETS_4(set), SETS_4((set) + 4), SETS_4((set) + 8), SETS_4((set) + 12)
#define SETS_64(set) SETS_16(set), SETS_16((set) + 16), SETS_16((set) + 32), SETS_16((set) + 48)

#if LANES == 8
static const uint32_t compress_table[256] = {SETS_64(0U), SETS_64(64U), SETS_64(128U),
                                             SETS_64(192U)};
#else
static const uint32_t compress_table[16] = {SETS_16(0U)};
#endif

#endif
