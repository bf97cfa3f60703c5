/* Triangle set-up, one triangle a lane. */
#include "kernels/block_lanes.h"
#include "kernels/corners.h"
#include "kernels/declare.h"

/* The first and last pixel centres within the corners' range and a margin, cut to [low, high]. */
VECTOR_OP vint first_center(corners values, subpixel margin, int32_t low)
{
    return v_max((least_corner(values) + (SUBPIXEL_ONE - 1 - margin)) >> SUBPIXEL_BITS,
                 v_splat(low));
}

VECTOR_OP vint last_center(corners values, subpixel margin, int32_t high)
{
    return v_min((greatest_corner(values) + margin) >> SUBPIXEL_BITS, v_splat(high));
}

VECTOR_OP vint with_b_and_c_swapped(vint triangles)
{
    return (triangles & (int32_t)0xFF0000FF) | (triangles << 8 & 0xFF0000) |
           (triangles >> 8 & 0xFF00);
}

VECTOR_OP selection select_within(subpixel margin, const screen_vertices *screen,
                                  const triangle_word *triangles, int32_t count,
                                  const pixel_rect *area, facing_rule rule, triangle_word *kept)
{
    const pixel_rect rect = *area;
    selection result = {0, 0};
    for (int32_t i = 0; i < count; i += LANES) {
        vint words = v_load(triangles + i);
        const screen_corners at = screen_corners_of(screen, words);
        const corners x = at.x;
        const corners y = at.y;
        const vwide doubled_area = signed_area(x, y);
        const vint high = w_high(doubled_area);
        const vmask anticlockwise = v_negative(high);
        const vmask behind = v_negative(rule.front_is_clockwise ? high : ~high);
        const vint slack =
            (last_center(x, margin, rect.right) - first_center(x, margin, rect.left)) |
            (last_center(y, margin, rect.bottom) - first_center(y, margin, rect.top));
        const uint32_t empty = mask_bits(v_negative(slack)) |
                               mask_bits(v_equal(high | w_bits(doubled_area, 0), v_splat(0)));
        const uint32_t culled = rule.cull_back ? mask_bits(behind) & live_lanes(count - i) : 0;
        const uint32_t keep = live_lanes(count - i) & ~(empty | culled);
        words = v_select(anticlockwise, with_b_and_c_swapped(words), words);
        words = v_select(behind, words | TRIANGLE_SEEN_FROM_BEHIND, words);
        v_store(kept + result.kept, v_compress(words, keep));
        result.kept += count_lanes(keep);
        result.back_facing += count_lanes(culled);
    }
    return result;
}

selection KERNEL(select)(const screen_vertices *screen, const triangle_word *triangles,
                         int32_t count, const pixel_rect *area, facing_rule rule,
                         triangle_word *kept)
{
    return select_within(0, screen, triangles, count, area, rule, kept);
}

selection KERNEL(select_wide)(const screen_vertices *screen, const triangle_word *triangles,
                              int32_t count, const pixel_rect *area, facing_rule rule,
                              triangle_word *kept)
{
    return select_within(SAMPLE_REACH, screen, triangles, count, area, rule, kept);
}

VECTOR_OP screen_extent extent_within(subpixel margin, const screen_vertices *screen,
                                      const triangle_word *triangles, int32_t count,
                                      const pixel_rect *area)
{
    /* Greatest values are kept negated, so that all five are least ones. */
    vint left = v_splat(INT32_MAX);
    vint top = left;
    vint right = left;
    vint bottom = left;
    vint nearest = left;
    for (int32_t i = 0; i < count; i += LANES) {
        const vint words =
            v_select(mask_of(live_lanes(count - i)), v_load(triangles + i), v_splat(triangles[0]));
        const screen_corners at = screen_corners_of(screen, words);
        const corners x = at.x;
        const corners y = at.y;
        left = v_min(left, first_center(x, margin, area->left));
        top = v_min(top, first_center(y, margin, area->top));
        right = v_min(right, -last_center(x, margin, area->right));
        bottom = v_min(bottom, -last_center(y, margin, area->bottom));
        nearest = v_min(nearest, -greatest_corner(at.depth));
    }
    return (screen_extent){{v_least(left), v_least(top), -v_least(right), -v_least(bottom)},
                           -v_least(nearest)};
}

screen_extent KERNEL(extent)(const screen_vertices *screen, const triangle_word *triangles,
                             int32_t count, const pixel_rect *area)
{
    return extent_within(0, screen, triangles, count, area);
}

screen_extent KERNEL(extent_wide)(const screen_vertices *screen, const triangle_word *triangles,
                                  int32_t count, const pixel_rect *area)
{
    return extent_within(SAMPLE_REACH, screen, triangles, count, area);
}

/* The edge from p to q, both relative to the first block's corner. Its exact value has 8 more bits
 * than the steps between pixel centres can change, so once the top-left rule's bias is in, those
 * can be floored away without changing any sign. Saturating at 2^30 changes none either.
 * Returns the edge's width plus its height. */
VECTOR_OP vint set_up_edge(vint px, vint py, vint qx, vint qy, bool are_near, raster_setup *setup,
                           int32_t edge, int32_t i)
{
    const vint step_x = py - qy;
    const vint step_y = qx - px;
    const vint owns_its_pixels = v_select(v_equal(step_x, v_splat(0)), step_y, step_x);
    const vint bias = (owns_its_pixels - 1) >> 31;
    if (are_near) {
        v_store(&setup->start[edge][i], (px * qy - py * qx + bias) >> SUBPIXEL_BITS);
    } else {
        const vwide exact = w_add(w_cross(px, py, qx, qy), w_widen(bias));
        const vint high = w_high(exact);
        const vint sign = high >> 31;
        const vmask huge = v_greater(high ^ sign, v_splat((1 << (30 + SUBPIXEL_BITS - 32)) - 1));
        v_store(&setup->start[edge][i],
                v_select(huge, sign ^ 1 << 30, w_bits(exact, SUBPIXEL_BITS)));
    }
    v_store(&setup->step_x[edge][i], step_x);
    v_store(&setup->step_y[edge][i], step_y);
    v_store(&setup->short_steps[edge][i], p_join(step_x, step_y));
    return v_abs(step_x) + v_abs(step_y);
}

/* Corners that `are_near` the first block have products that fit 32 bits. */
VECTOR_OP void set_up_edges(corners x, corners y, bool are_near, raster_setup *setup, int32_t i)
{
    const vint longest = v_max(v_max(set_up_edge(x.a, y.a, x.b, y.b, are_near, setup, 0, i),
                                     set_up_edge(x.b, y.b, x.c, y.c, are_near, setup, 1, i)),
                               set_up_edge(x.c, y.c, x.a, y.a, are_near, setup, 2, i));
    v_store(&setup->has_long_edge[i], INT16_MAX / (BLOCK_SIZE - 1) - longest);
}

/* Depth's change per subpixel is (x, y) * 2^(exponent - 32). */
typedef struct depth_slope {
    vint x, y, exponent;
} depth_slope;

VECTOR_OP depth_slope depth_slope_of(corners x, corners y, corners z)
{
    const vwide area = signed_area(x, y);
    const vint area_up = w_headroom(area);
    const vint inverse = v_reciprocal(w_high(w_shift_up(area, area_up)));
    const vwide across = w_cross(z.b - z.a, y.b - y.a, z.c - z.a, y.c - y.a);
    const vwide down = w_cross(x.b - x.a, z.b - z.a, x.c - x.a, z.c - z.a);
    const vint across_sign = w_high(across) >> 31;
    const vint down_sign = w_high(down) >> 31;
    const vint up = headroom_of((w_high(across) ^ across_sign) | (w_high(down) ^ down_sign),
                                (w_bits(across, 0) ^ across_sign) | (w_bits(down, 0) ^ down_sign));
    const vint exponent = area_up - up + 4;
    const vint excess = v_clamp(-exponent, 0, 31);
    return (depth_slope){v_mul_shift(w_high(w_shift_up(across, up)), inverse, 32) >> excess,
                         v_mul_shift(w_high(w_shift_up(down, up)), inverse, 32) >> excess,
                         v_clamp(exponent, 0, 63 - SUBPIXEL_BITS)};
}

/* Depth may wrap round outside the triangle; inside it the true value fits, and so comes out. */
VECTOR_OP depth_slope set_up_depth(corners x, corners y, corners z, int32_t recede,
                                   raster_setup *setup, int32_t i)
{
    const depth_slope slope = depth_slope_of(x, y, z);
    const vwide step_x = w_shift_up(w_widen(slope.x), slope.exponent + SUBPIXEL_BITS);
    const vwide step_y = w_shift_up(w_widen(slope.y), slope.exponent + SUBPIXEL_BITS);
    vint start = z.a + w_high(w_shift_up(w_dot(slope.x, slope.y, -x.a, -y.a), slope.exponent));
    if (recede > 0) {
        start -= (v_abs(w_high(step_x)) + v_abs(w_high(step_y)) + DEPTH_FAR / 4) * recede;
    }
    v_store(&setup->start[PLANE_DEPTH][i], start);
    v_store(&setup->step_x[PLANE_DEPTH][i], w_high(step_x));
    v_store(&setup->step_y[PLANE_DEPTH][i], w_high(step_y));
    v_store(&setup->depth_fractions[i],
            v_shift_down(w_bits(step_x, 0), 24) | v_shift_down(w_bits(step_y, 0), 24) << 16);
    v_store(&setup->nearest[i], greatest_corner(z) - recede * (DEPTH_FAR / 4));
    return slope;
}

VECTOR_OP corners relative_to(corners values, vint origin)
{
    return (corners){values.a - origin, values.b - origin, values.c - origin};
}

#define PER(c) (32767 / (c) + 1)
#define PER_4(c) PER(c), PER((c) + 1), PER((c) + 2), PER((c) + 3)
#define PER_16(c) PER_4(c), PER_4((c) + 4), PER_4((c) + 8), PER_4((c) + 12)

VECTOR_OP vint per_column(vint columns)
{
    static const int32_t table[TILE_COLUMNS] = {PER_16(1), PER_16(17)};
    const vint index = (columns - 1) & 15;
    return v_select(v_greater(columns, v_splat(16)), v_lookup16(table + 16, index),
                    v_lookup16(table, index));
}

/* Moves an edge that is set up out to the sample that it reaches first. The bits that set_up_edge
 * floored away come back in, so that the top-left rule holds exactly at every sample. */
VECTOR_OP void widen_edge(vint px, vint py, vint qx, vint qy, sample_setup *setup, int32_t edge,
                          int32_t i)
{
    const vint step_x = py - qy;
    const vint step_y = qx - px;
    const vint bias = (v_select(v_equal(step_x, v_splat(0)), step_y, step_x) - 1) >> 31;
    const vint floored = (px * qy - py * qx + bias) & (SUBPIXEL_ONE - 1);
    vint offsets[SAMPLES];
    vint most = v_splat(0);
    UNROLLED_FOR (sample, SAMPLES / 2) {
        const vint exact = step_x * sample_x(sample) + step_y * sample_y(sample);
        offsets[sample] = (floored + exact) >> SUBPIXEL_BITS;
        offsets[sample + 2] = (floored - exact) >> SUBPIXEL_BITS;
        most = v_max(most, v_max(offsets[sample], offsets[sample + 2]));
    }
    UNROLLED_FOR (sample, SAMPLES) {
        v_store(&setup->offset[sample][edge][i], offsets[sample] - most);
    }
    v_store(&setup->wide.start[edge][i], v_load(&setup->wide.start[edge][i]) + most);
}

VECTOR_OP void widen_depth(depth_slope slope, sample_setup *setup, int32_t i)
{
    const vint right = v_load(&setup->wide.step_x[PLANE_DEPTH][i]);
    const vint down = v_load(&setup->wide.step_y[PLANE_DEPTH][i]);
    vint most = v_splat(0);
    UNROLLED_FOR (sample, SAMPLES / 2) {
        const vint offset = w_high(w_shift_up(
            w_dot(slope.x, slope.y, v_splat(sample_x(sample)), v_splat(sample_y(sample))),
            slope.exponent));
        v_store(&setup->offset[sample][PLANE_DEPTH][i], offset);
        v_store(&setup->offset[sample + 2][PLANE_DEPTH][i], -offset);
        most |= v_abs(offset);
    }
    const vint rise = (v_max(right, v_splat(0)) + v_max(down, v_splat(0))) * (BLOCK_SIZE - 1);
    const vmask is_gentle = v_equal((v_abs(right) | v_abs(down) | most) >> 26, v_splat(0));
    v_store(&setup->rise[i], v_select(is_gentle, rise + most, v_splat(-1)));
}

/* With a margin, `samples` holds `setup`. */
VECTOR_OP void set_up(const screen_vertices *screen, const triangle_word *triangles, int32_t count,
                      const pixel_rect *tile, int32_t recede, raster_setup *setup, subpixel margin,
                      sample_setup *samples)
{
    const pixel_rect rect = *tile;
    for (int32_t i = 0; i < count; i += LANES) {
        const vint words = v_load(triangles + i);
        const screen_corners at = screen_corners_of(screen, words);
        corners x = at.x;
        corners y = at.y;
        const vint left = first_center(x, margin, rect.left) & -BLOCK_SIZE;
        const vint top = first_center(y, margin, rect.top) & -BLOCK_SIZE;
        const vint columns = ((last_center(x, margin, rect.right) - left) >> 2) + 1;
        const vint rows = ((last_center(y, margin, rect.bottom) - top) >> 2) + 1;
        v_store(&setup->first_block[i],
                (top - rect.top) << (TILE_COLUMN_BITS - 2) | (left - rect.left) >> 2);
        v_store(&setup->columns[i], columns);
        v_store(&setup->per_column[i], per_column(columns));
        v_store(&setup->blocks[i], columns * rows);
        x = relative_to(x, left << SUBPIXEL_BITS);
        y = relative_to(y, top << SUBPIXEL_BITS);
        const vint reach =
            v_abs(x.a) | v_abs(x.b) | v_abs(x.c) | v_abs(y.a) | v_abs(y.b) | v_abs(y.c);
        if ((mask_bits(v_greater(reach, v_splat(INT16_MAX))) & live_lanes(count - i)) == 0) {
            set_up_edges(x, y, true, setup, i);
        } else {
            set_up_edges(x, y, false, setup, i);
        }
        const depth_slope slope = set_up_depth(x, y, at.depth, recede, setup, i);
        if (margin > 0) {
            widen_edge(x.a, y.a, x.b, y.b, samples, 0, i);
            widen_edge(x.b, y.b, x.c, y.c, samples, 1, i);
            widen_edge(x.c, y.c, x.a, y.a, samples, 2, i);
            widen_depth(slope, samples, i);
        }
    }
}

void KERNEL(setup)(const screen_vertices *screen, const triangle_word *triangles, int32_t count,
                   const pixel_rect *tile, int32_t recede, raster_setup *setup)
{
    set_up(screen, triangles, count, tile, recede, setup, 0, NULL);
}

void KERNEL(setup_wide)(const screen_vertices *screen, const triangle_word *triangles,
                        int32_t count, const pixel_rect *tile, sample_setup *setup)
{
    set_up(screen, triangles, count, tile, 0, &setup->wide, SAMPLE_REACH, setup);
}
