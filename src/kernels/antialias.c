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

/* The edge between each pixel and one of its four neighbours. */
typedef struct edge {
    vmask is_level; /* It runs along the row. */
    vmask is_after; /* The neighbour is the one below, or to the right. */
    vint jump;      /* The neighbour's brightness less the pixel's. */
    vint sum;       /* The two added. */
} edge;

VECTOR_OP edge find_edge(const uint8_t *luma, ptrdiff_t stride)
{
    vint near[3][3];
    UNROLLED_FOR (y, 3) {
        UNROLLED_FOR (x, 3) {
            near[y][x] = v_load_bytes(luma + (y - 1) * stride + (x - 1));
        }
    }
    vint bend_down = v_splat(0);
    vint bend_across = v_splat(0);
    UNROLLED_FOR (i, 3) {
        bend_down += v_abs(near[0][i] + near[2][i] - (near[1][i] << 1)) << (i % 2);
        bend_across += v_abs(near[i][0] + near[i][2] - (near[i][1] << 1)) << (i % 2);
    }
    const vmask is_level = v_greater(bend_down + 1, bend_across);
    const vint before = v_select(is_level, near[0][1], near[1][0]) - near[1][1];
    const vint after = v_select(is_level, near[2][1], near[1][2]) - near[1][1];
    const vmask is_after = v_greater(v_abs(after), v_abs(before));
    const vint jump = v_select(is_after, after, before);
    return (edge){is_level, is_after, jump, jump + (near[1][1] << 1)};
}

/* How the sum of the two brightnesses has changed, `offset` pixels along the edge. */
VECTOR_OP vint change_along(const edge *line, const uint8_t *luma, ptrdiff_t stride, int32_t offset)
{
    const uint8_t *in_row = luma + offset;
    const uint8_t *in_column = luma + offset * stride;
    const vint level =
        v_load_bytes(in_row) +
        v_select(line->is_after, v_load_bytes(in_row + stride), v_load_bytes(in_row - stride));
    const vint upright =
        v_load_bytes(in_column) +
        v_select(line->is_after, v_load_bytes(in_column + 1), v_load_bytes(in_column - 1));
    return v_select(line->is_level, level, upright) - line->sum;
}

/* Gives twice the distance to the stair's end, and in bit 0 whether the neighbour's side takes
 * over there. */
VECTOR_OP vint stair_end(const edge *line, const uint8_t *luma, ptrdiff_t stride, int32_t direction,
                         uint32_t wanted)
{
    const vint threshold = v_abs(line->jump) >> 1;
    vint end = v_splat(2 * (EDGE_REACH + 1));
    for (int32_t distance = 1; distance <= EDGE_REACH && wanted != 0; distance++) {
        const vint change = change_along(line, luma, stride, direction * distance);
        const vmask ends = v_greater(v_abs(change), threshold);
        end = v_select(ends, v_min(end, v_shift_down(~(change ^ line->jump), 31) + 2 * distance),
                       end);
        wanted &= ~mask_bits(ends);
    }
    return end;
}

/* The line crosses the pixels' border at the stair's middle, and is half a pixel off at its ends.
 */
VECTOR_OP vint neighbour_share(vint one_end, vint other_end)
{
#define HALF_PER(length) (16384 / (length))
#define HALF_PER_4(n) HALF_PER(n), HALF_PER((n) + 1), HALF_PER((n) + 2), HALF_PER((n) + 3)
    static const int32_t half_per[64] = {
        0, HALF_PER_4(1), HALF_PER_4(5), HALF_PER_4(9), HALF_PER_4(13), HALF_PER_4(17)};
    const vint nearer = v_min(one_end ^ 1, other_end ^ 1) ^ 1;
    const vint length = (one_end >> 1) + (other_end >> 1) - 1;
    const vint share = (length + 1 - (nearer & -2)) * v_lookup64(half_per, length);
    /* On an odd stair's middle pixel the line still cuts off a corner. */
    const vint corner = v_lookup64(half_per, length) >> 2;
    return v_select(v_equal(nearer & 1, v_splat(1)), v_max(share, corner), v_splat(0));
}

VECTOR_OP vint smoothed(const edge_row *row, int32_t x)
{
    const uint8_t *luma = row->luma + x;
    const argb *colors = row->colors + x;
    const ptrdiff_t stride = row->stride;
    const vint own = v_load_bytes(luma);
    const vint contrast = v_max(
        v_max(v_abs(v_load_bytes(luma - 1) - own), v_abs(v_load_bytes(luma + 1) - own)),
        v_max(v_abs(v_load_bytes(luma - stride) - own), v_abs(v_load_bytes(luma + stride) - own)));
    const vmask is_edge = v_greater(contrast, (own >> 4) + LEAST_CONTRAST);
    if (mask_bits(is_edge) == 0) {
        return v_load(colors);
    }
    const edge line = find_edge(luma, stride);
    const vint share = neighbour_share(stair_end(&line, luma, stride, -1, mask_bits(is_edge)),
                                       stair_end(&line, luma, stride, 1, mask_bits(is_edge)));
    const vint neighbour = v_select(
        line.is_level, v_select(line.is_after, v_load(colors + stride), v_load(colors - stride)),
        v_select(line.is_after, v_load(colors + 1), v_load(colors - 1)));
    return narrow_color(lerp_color(widen_color(v_load(colors)), widen_color(neighbour),
                                   p_twice(v_select(is_edge, share, v_splat(0)))));
}

void KERNEL(antialias)(const edge_row *row, uint8_t *output)
{
    const edge_row source = *row;
    for (int32_t x = 0; x < source.width; x += LANES) {
        const vint colors = smoothed(&source, x);
        if (source.width - x >= LANES) {
            v_store(output + (size_t)x * sizeof(argb), colors);
        } else {
            v_store_some(output + (size_t)x * sizeof(argb), colors, source.width - x);
        }
    }
}
