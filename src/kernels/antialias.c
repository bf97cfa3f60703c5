/* Edge anti-aliasing from the finished picture.
 *
 * A slanted edge is drawn as stairs. For a pixel beside a jump in brightness, the filter follows
 * the jump both ways to the ends of its stair, infers the straight line that the stair stands for,
 * and mixes in as much of the neighbour across the jump as that line would cover. */
#include "kernels/color.h"
#include "kernels/declare.h"

#define LEAST_CONTRAST 16

void KERNEL(luma)(const argb *colors, int32_t count, uint8_t *luma)
{
    for (int32_t i = 0; i < count; i += LANES) {
        const wide_color color = widen_color(v_load(colors + i));
        /* Alpha counts a little, so that a dark shape on a transparent ground has edges too. */
        const vint sum = p_dot(color.blue_red, v_splat(pair16_of(28, 68))) +
                         p_dot(color.green_alpha, v_splat(pair16_of(128, 32)));
        v_store_bytes(luma + i, sum >> 8);
    }
}

/* From here on a vector holds one byte for each of 4 * LANES pixels. */

#define LEVEL_BIT 1
#define AFTER_BIT 2

VECTOR_OP vint b_splat(int32_t value)
{
    return v_splat((int32_t)((uint32_t)value * 0x01010101U));
}

VECTOR_OP vint b_distance(vint a, vint b)
{
    return b_excess(a, b) | b_excess(b, a);
}

VECTOR_OP vint b_shift_down(vint a, int32_t count)
{
    return v_shift_down(a, count) & b_splat(255 >> count);
}

/* Every product must fit its byte. */
VECTOR_OP vint b_mul(vint a, vint b)
{
    return p_mul(p_even_bytes(a), p_even_bytes(b)) | p_mul(p_odd_bytes(a), b & p_splat(0xFF00));
}

VECTOR_OP vint least_jump(vint own)
{
    return b_shift_down(own, 4) + b_splat(LEAST_CONTRAST);
}

VECTOR_OP bool has_contrast(const uint8_t *luma, ptrdiff_t stride)
{
    const vint own = v_load(luma);
    const ptrdiff_t neighbours[4] = {-1, 1, -stride, stride};
    vint excess = v_splat(0);
    UNROLLED_FOR (i, 4) {
        excess |= b_excess(b_distance(v_load(luma + neighbours[i]), own), least_jump(own));
    }
    return any_bit(excess);
}

/* How sharply the brightness bends along `step`, over three lines that lie `apart`. */
VECTOR_OP vint bend_along(const uint8_t *luma, ptrdiff_t step, ptrdiff_t apart)
{
    vint bends[3];
    UNROLLED_FOR (line, 3) {
        const uint8_t *middle = luma + (line - 1) * apart;
        bends[line] =
            b_distance(b_average(v_load(middle - step), v_load(middle + step)), v_load(middle));
    }
    return b_average(b_average(bends[0], bends[2]), bends[1]);
}

/* The edge between each pixel and one of its four neighbours. */
typedef struct edge {
    vint is_level;    /* All ones where it runs along the row. */
    vint is_after;    /* All ones where the neighbour is the one below, or to the right. */
    vint is_darker;   /* 1 where the neighbour is. */
    vint jump;        /* Between the two brightnesses. */
    vint least, most; /* The stair goes on while their average stays within these. */
} edge;

VECTOR_OP edge find_edge(const uint8_t *luma, ptrdiff_t stride)
{
    const vint own = v_load(luma);
    const vint is_level =
        b_pick(bend_along(luma, 1, stride), bend_along(luma, stride, 1), v_splat(0), v_splat(-1));
    const vint before = select_bits(is_level, v_load(luma - stride), v_load(luma - 1));
    const vint after = select_bits(is_level, v_load(luma + stride), v_load(luma + 1));
    const vint is_after =
        b_pick(b_distance(after, own), b_distance(before, own), v_splat(-1), v_splat(0));
    const vint neighbour = select_bits(is_after, after, before);
    const vint jump = b_distance(neighbour, own);
    const vint middle = b_average(neighbour, own);
    return (edge){is_level,
                  is_after,
                  b_pick(own, neighbour, b_splat(1), v_splat(0)),
                  jump,
                  middle - b_shift_down(jump, 2),
                  middle + b_shift_down(jump, 2)};
}

/* The average of the brightnesses on both sides, `offset` pixels along the edge. */
VECTOR_OP vint middle_along(const edge *line, const uint8_t *luma, ptrdiff_t stride, int32_t offset)
{
    const uint8_t *in_row = luma + offset;
    const uint8_t *in_column = luma + offset * stride;
    const vint level =
        b_average(v_load(in_row),
                  select_bits(line->is_after, v_load(in_row + stride), v_load(in_row - stride)));
    const vint upright =
        b_average(v_load(in_column),
                  select_bits(line->is_after, v_load(in_column + 1), v_load(in_column - 1)));
    return select_bits(line->is_level, level, upright);
}

/* Gives twice the distance to the stair's end, and in bit 0 whether the neighbour's side takes
 * over there. It looks from far to near, so that the nearest end is the one that stays. */
VECTOR_OP vint stair_end(const edge *line, const uint8_t *luma, ptrdiff_t stride, int32_t direction)
{
    vint end = b_splat(2 * (EDGE_REACH + 1)) | line->is_darker;
    vint here = b_splat(2 * EDGE_REACH);
    for (int32_t distance = EDGE_REACH; distance > 0; distance--) {
        const vint middle = middle_along(line, luma, stride, direction * distance);
        end = b_pick(middle, line->most, here | b_splat(1), b_pick(line->least, middle, here, end));
        here -= b_splat(2);
    }
    return end ^ line->is_darker;
}

/* In 256ths. The line crosses the pixels' border at the stair's middle, and is half a pixel off at
 * its ends. */
VECTOR_OP vint neighbour_share(vint one_end, vint other_end)
{
    static const uint8_t half_per_length[16] = {128, 64, 43, 32, 26, 21, 18, 16,
                                                14,  13, 12, 11, 10, 9,  9,  8};
    const vint one = b_splat(1);
    const vint nearer = b_pick(one_end ^ one, other_end ^ one, other_end, one_end);
    const vint a = b_shift_down(one_end, 1);
    const vint b = b_shift_down(other_end, 1);
    const vint per_step = b_lookup(half_per_length, (a + b - b_splat(2)) & b_splat(15));
    /* On an odd stair's middle pixel the line still cuts off a corner. */
    const vint share = b_pick(b_distance(a, b), v_splat(0), b_mul(b_distance(a, b), per_step),
                              b_shift_down(per_step, 2));
    return b_pick(nearer & one, v_splat(0), share, v_splat(0));
}

typedef struct mixing {
    VECTOR_ALIGNED uint8_t share[EDGE_STEP];
    uint8_t side[EDGE_STEP];
} mixing;

VECTOR_OP void plan_mixing(const uint8_t *luma, ptrdiff_t stride, mixing *plan)
{
    const edge line = find_edge(luma, stride);
    const vint share =
        neighbour_share(stair_end(&line, luma, stride, -1), stair_end(&line, luma, stride, 1));
    v_store(plan->share, b_pick(line.jump, least_jump(v_load(luma)), share, v_splat(0)));
    v_store(plan->side,
            (line.is_level & b_splat(LEVEL_BIT)) | (line.is_after & b_splat(AFTER_BIT)));
}

/* Back to one pixel a lane, from number `first` of the plan. */
VECTOR_OP vint mixed(const argb *colors, ptrdiff_t stride, const mixing *plan, int32_t first)
{
    const vint side = v_load_bytes(plan->side + first);
    const vmask is_before = v_equal(side & AFTER_BIT, v_splat(0));
    const vint neighbour =
        v_select(v_equal(side & LEVEL_BIT, v_splat(0)),
                 v_select(is_before, v_load(colors - 1), v_load(colors + 1)),
                 v_select(is_before, v_load(colors - stride), v_load(colors + stride)));
    return narrow_color(lerp_color(widen_color(v_load(colors)), widen_color(neighbour),
                                   p_twice(v_load_bytes(plan->share + first) << 7)));
}

VECTOR_OP void store_pixels(uint8_t *output, int32_t x, int32_t width, vint colors)
{
    if (width - x >= LANES) {
        v_store(output + (size_t)x * sizeof(argb), colors);
    } else if (width > x) {
        v_store_some(output + (size_t)x * sizeof(argb), colors, width - x);
    }
}

void KERNEL(antialias)(const edge_row *shared_row, uint8_t *output)
{
    const edge_row row = *shared_row;
    for (int32_t left = 0; left < row.width; left += 4 * LANES) {
        mixing plan;
        const bool has_edges = has_contrast(row.luma + left, row.stride);
        if (has_edges) {
            plan_mixing(row.luma + left, row.stride, &plan);
        }
        UNROLLED_FOR (part, 4) {
            const int32_t x = left + part * LANES;
            store_pixels(output, x, row.width,
                         has_edges ? mixed(row.colors + x, row.stride, &plan, part * LANES)
                                   : v_load(row.colors + x));
        }
    }
}
