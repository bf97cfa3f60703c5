/* The vector layer on AArch64 NEON. See scalar.h for what each operation means. */
#ifndef HITHER_KERNELS_VECTOR_NEON_H
#define HITHER_KERNELS_VECTOR_NEON_H

#include <arm_neon.h>

#define LANES 4

typedef int32_t vint __attribute__((vector_size(16)));
typedef vint vmask;

typedef struct vwide {
    int64x2_t low, high;
} vwide;

#define NEON_BINARY(name, intrinsic, type)                                                         \
    VECTOR_OP vint name(vint a, vint b)                                                            \
    {                                                                                              \
        return (vint)intrinsic((type)a, (type)b);                                                  \
    }

NEON_BINARY(v_min, vminq_s32, int32x4_t)
NEON_BINARY(v_max, vmaxq_s32, int32x4_t)
NEON_BINARY(v_greater, vcgtq_s32, int32x4_t)
NEON_BINARY(v_equal, vceqq_s32, int32x4_t)
NEON_BINARY(p_equal, vceqq_s16, int16x8_t)
NEON_BINARY(p_greater, vcgtq_s16, int16x8_t)
NEON_BINARY(p_add, vaddq_s16, int16x8_t)
NEON_BINARY(p_sub, vsubq_s16, int16x8_t)
NEON_BINARY(p_add_saturated, vqaddq_s16, int16x8_t)
NEON_BINARY(p_max, vmaxq_s16, int16x8_t)
NEON_BINARY(p_min, vminq_s16, int16x8_t)
NEON_BINARY(p_mul, vmulq_s16, int16x8_t)
NEON_BINARY(p_scale, vqrdmulhq_s16, int16x8_t)
NEON_BINARY(p_first, vzip1q_s16, int16x8_t)
NEON_BINARY(p_second, vzip2q_s16, int16x8_t)
NEON_BINARY(b_sub, vsubq_u8, uint8x16_t)
NEON_BINARY(b_equal, vceqq_u8, uint8x16_t)
NEON_BINARY(b_excess, vqsubq_u8, uint8x16_t)
NEON_BINARY(four_lanes_shuffle, vqtbl1q_u8, uint8x16_t)

VECTOR_OP vint v_splat(int32_t value)
{
    return (vint)vdupq_n_s32(value);
}

#include "kernels/vector/four_lanes.h"

VECTOR_OP vint v_abs(vint a)
{
    return (vint)vabsq_s32((int32x4_t)a);
}

VECTOR_OP vint v_shift_down(vint a, int32_t count)
{
    return (vint)((uint32x4_t)a >> count);
}

VECTOR_OP vint v_leading_zeros(vint a)
{
    return (vint)vclzq_s32((int32x4_t)a);
}

VECTOR_OP int32_t v_least(vint a)
{
    return vminvq_s32((int32x4_t)a);
}

VECTOR_OP vint v_least_of_each(const vint all[LANES])
{
    return (vint)vpminq_s32(vpminq_s32((int32x4_t)all[0], (int32x4_t)all[1]),
                            vpminq_s32((int32x4_t)all[2], (int32x4_t)all[3]));
}

VECTOR_OP vint v_select(vmask mask, vint if_set, vint if_clear)
{
    return (vint)vbslq_s32((uint32x4_t)mask, (int32x4_t)if_set, (int32x4_t)if_clear);
}

VECTOR_OP uint32_t mask_bits(vmask mask)
{
    return vaddvq_u32((uint32x4_t)(mask & (vint){1, 2, 4, 8}));
}

VECTOR_OP bool any_bit(vint a)
{
    return vmaxvq_u32((uint32x4_t)a) != 0;
}

VECTOR_OP void v_load_pairs(const void *words, const int32_t index[LANES], int32_t unit,
                            vint *first, vint *second)
{
    const uint8_t *base = words;
    const int32x4_t a = vcombine_s32((int32x2_t)vld1_u8(base + (ptrdiff_t)index[0] * unit),
                                     (int32x2_t)vld1_u8(base + (ptrdiff_t)index[1] * unit));
    const int32x4_t b = vcombine_s32((int32x2_t)vld1_u8(base + (ptrdiff_t)index[2] * unit),
                                     (int32x2_t)vld1_u8(base + (ptrdiff_t)index[3] * unit));
    *first = (vint)vuzp1q_s32(a, b);
    *second = (vint)vuzp2q_s32(a, b);
}

VECTOR_OP void v_load_zipped(const uint32_t *words, const int32_t index[LANES], vint zipped[2])
{
    vint first;
    vint second;
    v_load_pairs(words, index, sizeof *words, &first, &second);
    zipped[0] = (vint)vtrn1q_u8((uint8x16_t)first, (uint8x16_t)second);
    zipped[1] = (vint)vtrn2q_u8((uint8x16_t)first, (uint8x16_t)second);
}

VECTOR_OP vint p_dot(vint a, vint b)
{
    return (vint)vpaddq_s32(vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b)),
                            vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

VECTOR_OP vint p_twice(vint a)
{
    return (vint)vtrn1q_s16((int16x8_t)a, (int16x8_t)a);
}

VECTOR_OP vint p_twice_high(vint a)
{
    return (vint)vtrn2q_s16((int16x8_t)a, (int16x8_t)a);
}

VECTOR_OP vint p_odd_bytes(vint a)
{
    return (vint)vshrq_n_u16((uint16x8_t)a, 8);
}

VECTOR_OP vint p_shift_down(vint a, int32_t count)
{
    return (vint)((int16x8_t)a >> count);
}

VECTOR_OP vint p_pack(vint first, vint second)
{
    return (vint)vqmovn_high_s32(vqmovn_s32((int32x4_t)first), (int32x4_t)second);
}

VECTOR_OP vint p_pack_in_order(vint first, vint second)
{
    return p_pack(first, second);
}

VECTOR_OP void v_store_four_bytes(uint8_t *bytes, const vint four[4])
{
    vst1q_u8(bytes,
             vuzp1q_u8((uint8x16_t)p_pack(four[0], four[1]), (uint8x16_t)p_pack(four[2], four[3])));
}

VECTOR_OP vint p_splat(int32_t value)
{
    return (vint)vdupq_n_s16((int16_t)value);
}

VECTOR_OP vint p_select(vint mask, vint if_set, vint if_clear)
{
    return v_select(mask, if_set, if_clear);
}

VECTOR_OP void p_split(vint first, vint second, vint *low, vint *high)
{
    *low = (vint)vuzp1q_s16((int16x8_t)first, (int16x8_t)second);
    *high = (vint)vuzp2q_s16((int16x8_t)first, (int16x8_t)second);
}

VECTOR_OP void p_to_colors(const vint channels[4], vint colors[2])
{
    const uint8x16_t even =
        vqmovun_high_s16(vqmovun_s16((int16x8_t)channels[0]), (int16x8_t)channels[2]);
    const uint8x16_t odd =
        vqmovun_high_s16(vqmovun_s16((int16x8_t)channels[1]), (int16x8_t)channels[3]);
    const vint low = (vint)vzip1q_u8(even, odd);
    const vint high = (vint)vzip2q_u8(even, odd);
    colors[0] = p_first(low, high);
    colors[1] = p_second(low, high);
}

VECTOR_OP uint32_t b_nonzero_bits(vint a)
{
    const uint8x16_t own = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t bits = vtstq_u8((uint8x16_t)a, (uint8x16_t)a) & own;
    return vaddv_u8(vget_low_u8(bits)) | (uint32_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

VECTOR_OP vint p_leading_zeros(vint a)
{
    return (vint)vclzq_s16((int16x8_t)a);
}

VECTOR_OP vint p_power_of_two(vint count)
{
    return (vint)vshlq_s16(vdupq_n_s16(1), (int16x8_t)count);
}

VECTOR_OP vint p_lookup8(const int16_t table[8], vint index)
{
    return (vint)vqtbl1q_u8((uint8x16_t)vld1q_s16(table),
                            (uint8x16_t)vmlaq_n_s16(vdupq_n_s16(0x0100), (int16x8_t)index, 0x0202));
}

VECTOR_OP void p_load_texels(const void *texels, const int32_t index[2 * LANES], bool zip,
                             vint halves[8])
{
    int16x8_t rows[8];
    for (int32_t i = 0; i < 8; i++) {
        const uint8x16_t bytes = vld1q_u8((const uint8_t *)texels + (ptrdiff_t)index[i] * 8);
        rows[i] = (int16x8_t)(zip ? vzip1q_u8(bytes, vextq_u8(bytes, bytes, 8)) : bytes);
    }
    /* Three perfect shuffles transpose eight by eight. */
    UNROLLED_FOR (pass, 3) {
        int16x8_t next[8];
        UNROLLED_FOR (i, 4) {
            next[i + i] = vzip1q_s16(rows[i], rows[i + 4]);
            next[i + i + 1] = vzip2q_s16(rows[i], rows[i + 4]);
        }
        memcpy(rows, next, sizeof rows);
    }
    memcpy(halves, rows, sizeof rows);
}

#define TEXEL_WINDOW 4

VECTOR_OP void b_load_tables(const uint32_t *corner, ptrdiff_t stride, vint tables[4])
{
    uint16x8_t rows[4];
    UNROLLED_FOR (row, 4) {
        rows[row] = (uint16x8_t)vld1q_u32(corner + row * stride);
    }
    UNROLLED_FOR (half, 2) {
        const uint8x16_t upper =
            (uint8x16_t)(half == 0 ? vuzp1q_u16(rows[0], rows[1]) : vuzp2q_u16(rows[0], rows[1]));
        const uint8x16_t lower =
            (uint8x16_t)(half == 0 ? vuzp1q_u16(rows[2], rows[3]) : vuzp2q_u16(rows[2], rows[3]));
        tables[2 * half] = (vint)vuzp1q_u8(upper, lower);
        tables[2 * half + 1] = (vint)vuzp2q_u8(upper, lower);
    }
}

VECTOR_OP vint b_lookup(vint table, vint index)
{
    return four_lanes_shuffle(table, index);
}

VECTOR_OP vint p_abs(vint a)
{
    return (vint)vabsq_s16((int16x8_t)a);
}

VECTOR_OP vint b_spread(vint a)
{
    return four_lanes_shuffle(a, (vint){0x01010101, 0x05050505, 0x09090909, 0x0D0D0D0D});
}

VECTOR_OP vint b_dot(vint a, vint weights)
{
    return (vint)vpaddq_u16(vmull_u8(vget_low_u8((uint8x16_t)a), vget_low_u8((uint8x16_t)weights)),
                            vmull_high_u8((uint8x16_t)a, (uint8x16_t)weights));
}

VECTOR_OP vwide w_splat(int64_t value)
{
    return (vwide){vdupq_n_s64(value), vdupq_n_s64(value)};
}

VECTOR_OP vwide w_mul(vint a, vint b)
{
    return (vwide){vmull_s32(vget_low_s32((int32x4_t)a), vget_low_s32((int32x4_t)b)),
                   vmull_high_s32((int32x4_t)a, (int32x4_t)b)};
}

VECTOR_OP vwide w_add(vwide a, vwide b)
{
    return (vwide){vaddq_s64(a.low, b.low), vaddq_s64(a.high, b.high)};
}

VECTOR_OP vwide w_sub(vwide a, vwide b)
{
    return (vwide){vsubq_s64(a.low, b.low), vsubq_s64(a.high, b.high)};
}

VECTOR_OP vwide w_shift_up(vwide a, vint count)
{
    return (vwide){vshlq_s64(a.low, vmovl_s32(vget_low_s32((int32x4_t)count))),
                   vshlq_s64(a.high, vmovl_high_s32((int32x4_t)count))};
}

VECTOR_OP vint w_bits(vwide a, int32_t first)
{
    return (vint)vmovn_high_s64(vmovn_s64(a.low >> first), a.high >> first);
}

#endif
