/* The vector layer in plain C with one lane. It defines what every operation means; the other back
 * ends must give the same bits. Kernels are compiled with -fwrapv, so overflow wraps everywhere. */
#ifndef HITHER_KERNELS_VECTOR_SCALAR_H
#define HITHER_KERNELS_VECTOR_SCALAR_H

#define LANES 1
/* The side of the square of texels that a set can pick from in registers, or 0. */
#define TEXEL_WINDOW 0

/* 32-bit lanes. + - * & | ^ << >> work as in C; shift counts must be from 0 to 31. */
typedef int32_t vint;
/* One truth value a lane. & and | work on two of them; only mask_bits and v_select read one. */
typedef bool vmask;
/* 64-bit lanes. */
typedef int64_t vwide;

VECTOR_OP vint v_splat(int32_t value)
{
    return value;
}

VECTOR_OP vint v_min(vint a, vint b)
{
    return a < b ? a : b;
}

VECTOR_OP vint v_max(vint a, vint b)
{
    return a > b ? a : b;
}

VECTOR_OP vint v_abs(vint a)
{
    return a < 0 ? -a : a;
}

/* Shifts zeros in. */
VECTOR_OP vint v_shift_down(vint a, int32_t count)
{
    return (vint)((uint32_t)a >> count);
}

VECTOR_OP vint v_leading_zeros(vint a)
{
    return a == 0 ? 32 : __builtin_clz((uint32_t)a);
}

VECTOR_OP int32_t v_least(vint a)
{
    return a;
}

/* Lane i is v_least(all[i]). */
VECTOR_OP vint v_least_of_each(const vint all[LANES])
{
    return all[0];
}

VECTOR_OP vmask v_greater(vint a, vint b)
{
    return a > b;
}

VECTOR_OP vmask v_equal(vint a, vint b)
{
    return a == b;
}

VECTOR_OP vint v_select(vmask mask, vint if_set, vint if_clear)
{
    return mask ? if_set : if_clear;
}

/* Lane i is bit i. */
VECTOR_OP uint32_t mask_bits(vmask mask)
{
    return mask;
}

VECTOR_OP bool any_bit(vint a)
{
    return a != 0;
}

/* Ignores the bits beyond the last lane. */
VECTOR_OP vmask mask_of(uint32_t bits)
{
    return bits & 1;
}

/* mask_of(bits >> first) for bits that are already in every lane; `first` is a constant. */
VECTOR_OP vmask mask_within(vint bits, int32_t first)
{
    return (uint32_t)bits >> first & 1;
}

/* Every index is below LANES. */
VECTOR_OP vint v_permute(const int32_t *table, vint index)
{
    return table[index];
}

/* Every index is below 16, and all 16 entries must be readable. */
VECTOR_OP vint v_lookup16(const int32_t *table, vint index)
{
    return table[index];
}

/* Only the low six bits of an index count, and all 64 entries must be readable. */
VECTOR_OP vint v_lookup64(const int32_t *table, vint index)
{
    return table[index & 63];
}

/* Reads the two words that begin index * unit bytes on. */
VECTOR_OP void v_load_pairs(const void *words, const int32_t index[LANES], int32_t unit,
                            vint *first, vint *second)
{
    const char *address = (const char *)words + (ptrdiff_t)index[0] * unit;
    memcpy(first, address, sizeof *first);
    memcpy(second, address + sizeof *first, sizeof *second);
}

/* Reads word `index` and the next, and puts each byte of the first before the same byte of the
 * second: bytes 0 and 2 in zipped[0], bytes 1 and 3 in zipped[1]. */
VECTOR_OP void v_load_zipped(const uint32_t *words, const int32_t index[LANES], vint zipped[2])
{
    const uint32_t *pair = words + index[0];
    zipped[0] = (vint)((pair[0] & 0x00FF00FFU) | (pair[1] << 8 & 0xFF00FF00U));
    zipped[1] = (vint)((pair[0] >> 8 & 0x00FF00FFU) | (pair[1] & 0xFF00FF00U));
}

/* One byte for each lane of four vectors. Every lane is from 0 to 255. */
VECTOR_OP void v_store_four_bytes(uint8_t *bytes, const vint four[4])
{
    for (int32_t i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)four[i];
    }
}

/* LANES pixels of one row, from 4x4 blocks that lie side by side; `row` points at the first. */
VECTOR_OP vint v_load_block_row(const int32_t *row)
{
    return *row;
}

/* Moves the lanes named in `bits` to the front. The rest are unspecified. */
VECTOR_OP vint v_compress(vint a, uint32_t bits)
{
    (void)bits;
    return a;
}

/* The p_ operations treat each lane as a pair16 of signed values. */

VECTOR_OP int32_t scalar_low(vint pair)
{
    return (int16_t)pair;
}

VECTOR_OP vint p_splat(int32_t value)
{
    return pair16_twice(value);
}

/* All ones where it holds, as are the masks that p_select takes. */
VECTOR_OP vint p_equal(vint a, vint b)
{
    return pair16_of(-(scalar_low(a) == scalar_low(b)), -(a >> 16 == b >> 16));
}

VECTOR_OP vint p_greater(vint a, vint b)
{
    return pair16_of(-(scalar_low(a) > scalar_low(b)), -(a >> 16 > b >> 16));
}

VECTOR_OP vint p_select(vint mask, vint if_set, vint if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

VECTOR_OP vint p_add(vint a, vint b)
{
    return pair16_of(a + b, (a >> 16) + (b >> 16));
}

VECTOR_OP vint p_sub(vint a, vint b)
{
    return pair16_of(a - b, (a >> 16) - (b >> 16));
}

VECTOR_OP vint p_add_saturated(vint a, vint b)
{
    return pair16_of(clamp32(scalar_low(a) + scalar_low(b), INT16_MIN, INT16_MAX),
                     clamp32((a >> 16) + (b >> 16), INT16_MIN, INT16_MAX));
}

VECTOR_OP vint p_abs(vint a)
{
    return pair16_of(v_abs(scalar_low(a)), v_abs(a >> 16));
}

VECTOR_OP vint p_max(vint a, vint b)
{
    return pair16_of(max32(scalar_low(a), scalar_low(b)), max32(a >> 16, b >> 16));
}

VECTOR_OP vint p_min(vint a, vint b)
{
    return pair16_of(min32(scalar_low(a), scalar_low(b)), min32(a >> 16, b >> 16));
}

/* The low 16 bits of each product. */
VECTOR_OP vint p_mul(vint a, vint b)
{
    return pair16_of(a * b, (a >> 16) * (b >> 16));
}

/* a * b / 32768, rounded. CPUs disagree where both are -32768, so one must not be. */
VECTOR_OP vint p_scale(vint a, vint b)
{
    return pair16_of((scalar_low(a) * scalar_low(b) + 0x4000) >> 15,
                     ((a >> 16) * (b >> 16) + 0x4000) >> 15);
}

/* The sum of both products, in 32 bits. */
VECTOR_OP vint p_dot(vint a, vint b)
{
    return scalar_low(a) * scalar_low(b) + (a >> 16) * (b >> 16);
}

/* The low half, in both halves. */
VECTOR_OP vint p_twice(vint a)
{
    return pair16_of(a, a);
}

VECTOR_OP vint p_twice_high(vint a)
{
    return pair16_of(a >> 16, a >> 16);
}

/* 0xAARRGGBB becomes 0x00AA00GG. */
VECTOR_OP vint p_odd_bytes(vint a)
{
    return a >> 8 & 0x00FF00FF;
}

/* Keeps the sign. The count is from 0 to 15. */
VECTOR_OP vint p_shift_down(vint a, int32_t count)
{
    return pair16_of(scalar_low(a) >> count, a >> 16 >> count);
}

/* Each half is above 0. */
VECTOR_OP vint p_leading_zeros(vint a)
{
    return pair16_of(v_leading_zeros(a & 0xFFFF) - 16, v_leading_zeros(a));
}

/* Each count is from 0 to 15. */
VECTOR_OP vint p_power_of_two(vint count)
{
    return pair16_of(1 << (count & 15), 1 << (count >> 16 & 15));
}

/* Each index is from 0 to 7. */
VECTOR_OP vint p_lookup8(const int16_t table[8], vint index)
{
    return pair16_of(table[index & 7], table[index >> 16 & 7]);
}

/* Reads the 8-byte texel at each index and the next one, as eight halves, and packs each of those
 * as p_pack would. With `zip`, half i is byte i of the first texel and then of the second. Only
 * sets of up to 8 lanes need this and the three above. */
VECTOR_OP void p_load_texels(const void *texels, const int32_t index[2 * LANES], bool zip,
                             vint halves[8])
{
    const uint8_t *bytes[2] = {(const uint8_t *)texels + (ptrdiff_t)index[0] * 8,
                               (const uint8_t *)texels + (ptrdiff_t)index[1] * 8};
    for (ptrdiff_t i = 0; i < 8; i++) {
        uint16_t values[2];
        for (int32_t side = 0; side < 2; side++) {
            memcpy(&values[side], bytes[side] + 2 * i, sizeof *values);
            values[side] =
                zip ? (uint16_t)(bytes[side][i] | bytes[side][i + 8] << 8) : values[side];
        }
        halves[i] = pair16_of(values[0], values[1]);
    }
}

/* Narrows two vectors into one, with saturation. Each set orders the halves in its own way, which
 * only p_first and p_second undo. */
VECTOR_OP vint p_pack(vint first, vint second)
{
    return pair16_of(clamp32(first, INT16_MIN, INT16_MAX), clamp32(second, INT16_MIN, INT16_MAX));
}

/* The same in the order of the lanes, which costs some sets more. */
VECTOR_OP vint p_pack_in_order(vint first, vint second)
{
    return p_pack(first, second);
}

/* From two packed vectors, the pairs for the lanes that were packed first, or second. */
VECTOR_OP vint p_first(vint low, vint high)
{
    return pair16_of(low, high);
}

VECTOR_OP vint p_second(vint low, vint high)
{
    return pair16_of(low >> 16, high >> 16);
}

/* Undoes p_first and p_second. */
VECTOR_OP void p_split(vint first, vint second, vint *low, vint *high)
{
    *low = pair16_of(first, second);
    *high = pair16_of(first >> 16, second >> 16);
}

VECTOR_OP uint32_t scalar_byte(int32_t value)
{
    return (uint32_t)clamp32(value, 0, UINT8_MAX);
}

/* From packed blue, green, red and alpha, each cut to a byte, the colours of the lanes that were
 * packed first and second. */
VECTOR_OP void p_to_colors(const vint channels[4], vint colors[2])
{
    uint32_t first = 0;
    uint32_t second = 0;
    for (int32_t i = 0; i < 4; i++) {
        first |= scalar_byte(scalar_low(channels[i])) << 8 * i;
        second |= scalar_byte(channels[i] >> 16) << 8 * i;
    }
    colors[0] = (vint)first;
    colors[1] = (vint)second;
}

/* The b_ operations treat each lane as four unsigned bytes. */

#define SCALAR_BYTE(word) ((uint32_t)(word) >> shift & 255U)
#define SCALAR_RETURN_BYTES(expression)                                                            \
    uint32_t result = 0;                                                                           \
    for (uint32_t shift = 0; shift < 32; shift += 8) {                                             \
        result |= (uint32_t)(expression) << shift;                                                 \
    }                                                                                              \
    return (vint)result

/* a - b, or 0 if that is negative. */
VECTOR_OP vint b_excess(vint a, vint b)
{
    SCALAR_RETURN_BYTES(SCALAR_BYTE(a) > SCALAR_BYTE(b) ? SCALAR_BYTE(a) - SCALAR_BYTE(b) : 0);
}

VECTOR_OP vint b_sub(vint a, vint b)
{
    SCALAR_RETURN_BYTES((SCALAR_BYTE(a) - SCALAR_BYTE(b)) & 255U);
}

VECTOR_OP vint b_equal(vint a, vint b)
{
    SCALAR_RETURN_BYTES(SCALAR_BYTE(a) == SCALAR_BYTE(b) ? 255 : 0);
}

/* Byte i is bit i. */
VECTOR_OP uint32_t b_nonzero_bits(vint a)
{
    uint32_t bits = 0;
    for (uint32_t shift = 0; shift < 32; shift += 8) {
        bits |= (uint32_t)(SCALAR_BYTE(a) != 0) << shift / 8;
    }
    return bits;
}

/* Byte 1, in all four. */
VECTOR_OP vint b_spread(vint a)
{
    SCALAR_RETURN_BYTES((uint32_t)a >> 8 & 255U);
}

/* In each half, the sum of both products. Its two weights add up to less than 128. */
VECTOR_OP vint b_dot(vint a, vint weights)
{
    return p_add(p_mul(a & 0x00FF00FF, weights & 0x00FF00FF),
                 p_mul(p_odd_bytes(a), p_odd_bytes(weights)));
}

VECTOR_OP vwide w_splat(int64_t value)
{
    return value;
}

VECTOR_OP vwide w_mul(vint a, vint b)
{
    return (int64_t)a * b;
}

VECTOR_OP vwide w_add(vwide a, vwide b)
{
    return a + b;
}

VECTOR_OP vwide w_sub(vwide a, vwide b)
{
    return a - b;
}

/* Counts are from 0 to 63. */
VECTOR_OP vwide w_shift_up(vwide a, vint count)
{
    return (vwide)((uint64_t)a << count);
}

/* The 32 bits from bit `first` up; `first` is a constant from 0 to 32. */
VECTOR_OP vint w_bits(vwide a, int32_t first)
{
    return (vint)(a >> first);
}

#endif
