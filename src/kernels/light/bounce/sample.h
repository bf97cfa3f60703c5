/* Filtering the cells for some pixels, 2 * LANES at a time. */
#ifndef HITHER_KERNELS_LIGHT_BOUNCE_SAMPLE_H
#define HITHER_KERNELS_LIGHT_BOUNCE_SAMPLE_H

#include "kernels/light/pbr/pbr.h"

/* Only single points are placed here, which leaves the stages for whole rounds unused. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-function"
#include "kernels/light/position.h"
#pragma GCC diagnostic pop

#define PROBE_SAMPLES TILE_COLUMNS
/* A sample has two channels to a word. All are from 0 to GAIN_ONE; slopes have UNIT_ONE added. */
#define SAMPLE_WORDS (CELL_CHANNELS / 2)

typedef struct sample_points {
    VECTOR_ALIGNED int32_t place[PROBE_SAMPLES]; /* block * BLOCK_PIXELS + pixel, in the tile. */
    int32_t depth[PROBE_SAMPLES], normal_xy[PROBE_SAMPLES], normal_z[PROBE_SAMPLES];
} sample_points;

typedef struct sampler {
    const bounce_rig *rig;
    const surface_planes *planes;
    round_places places;
    sample_points points;
} sampler;

/* `number` is the block's in the planes, and `in_tile` its place on the screen. */
VECTOR_OP void choose_point(sampler *from, int32_t i, int32_t number, int32_t in_tile,
                            int32_t pixel)
{
    from->points.place[i] = in_tile * BLOCK_PIXELS + pixel;
    from->points.depth[i] = from->planes->depth[number].pixel[pixel];
    from->points.normal_xy[i] = from->planes->normal_xy[number].pixel[pixel];
    from->points.normal_z[i] = from->planes->normal_z[number].pixel[pixel];
}

typedef struct cell_places {
    VECTOR_ALIGNED int32_t index[PROBE_SAMPLES];
    int32_t fraction[3][PROBE_SAMPLES];
    int32_t upward[PROBE_SAMPLES]; /* The normal along `up`, unit14. */
} cell_places;

/* One cell off the surface, the filter reaches nothing behind a wall that lies along the axes. */
KERNEL_STAGE void find_cells(const sampler *from, int32_t count, cell_places *found)
{
    const bounce_rig *rig = from->rig;
    const round_places *places = &from->places;
    for (int32_t i = 0; i < count; i += LANES) {
        const vint place = v_load(from->points.place + i);
        const vint x = block_left(place >> 4) + (place & 3);
        const vint y = block_top(place >> 4) + (place >> 2 & 3);
        const depth_terms terms =
            terms_of(places, form_at_depth_zero(&places->divisor.in_tile, x, y),
                     v_load(from->points.depth + i));
        const vint xy = v_load(from->points.normal_xy + i), z = v_load(from->points.normal_z + i);
        const vint normal[3] = {p_low(xy), xy >> 16, p_low(z)};
        vint cell[3];
        UNROLLED_FOR (axis, 3) {
            const tile_form *form = &places->numerator[axis].in_tile;
            const vint from_eye = coordinate_of(form, form_at_depth_zero(form, x, y), terms);
            const vint at = v_clamp(v_mul_shift(from_eye, v_splat(rig->per_coord), PER_COORD_BITS) +
                                        rig->at_eye[axis] + (normal[axis] >> (14 - CELL_BITS)),
                                    0, ((rig->size[axis] - 1) << CELL_BITS) - 1);
            cell[axis] = at >> CELL_BITS;
            v_store(found->fraction[axis] + i, at & ((1 << CELL_BITS) - 1));
        }
        v_store(found->index + i, cell[0] + (cell[1] + cell[2] * rig->size[1]) * rig->size[0]);
        v_store(found->upward + i, (p_dot(xy, v_splat(pair16_of(rig->up[0], rig->up[1]))) +
                                    p_dot(z, v_splat(pair16_of(rig->up[2], 0)))) >>
                                       14);
    }
}

#define ACROSS_BITS 6

/* The results are bytes times 2^ACROSS_BITS. */
VECTOR_OP void filter_cells(const bounce_rig *rig, const cell_places *found, int32_t i,
                            vint values[CELL_CHANNELS])
{
    const vint across = p_shift_down(p_add(load_packed(found->fraction[0] + i), p_splat(2)),
                                     CELL_BITS - ACROSS_BITS);
    const vint weights = p_add(p_mul(across, p_splat(255)), p_splat(1 << ACROSS_BITS));
    const vint down = load_packed(found->fraction[1] + i) << (15 - CELL_BITS);
    const vint deep = load_packed(found->fraction[2] + i) << (15 - CELL_BITS);
    const ptrdiff_t row = rig->size[0], layer = row * rig->size[1];
    UNROLLED_FOR (z, 2) {
        vint first[CELL_CHANNELS], second[CELL_CHANNELS];
        p_load_texels(rig->cells + z * layer, found->index + i, true, first);
        p_load_texels(rig->cells + z * layer + row, found->index + i, true, second);
        UNROLLED_FOR (channel, CELL_CHANNELS) {
            const vint mixed =
                p_lerp(b_dot(first[channel], weights), b_dot(second[channel], weights), down);
            values[channel] = z == 0 ? mixed : p_lerp(values[channel], mixed, deep);
        }
    }
}

VECTOR_OP void decode_cells(const bounce_rig *rig, vint upward, vint values[CELL_CHANNELS])
{
    const vint warmth =
        p_mul(p_sub(values[BOUNCE_WARMTH], p_splat(CELL_ZERO << ACROSS_BITS)), p_splat(2));
    const vint shift = p_double(p_double(p_scale(warmth, p_max(upward, p_splat(-INT16_MAX)))));
    UNROLLED_FOR (channel, BOUNCE_WARMTH) {
        values[channel] = p_double(values[channel]);
    }
    values[BOUNCE_SEEN] = p_add(values[BOUNCE_SEEN], p_shift_down(values[BOUNCE_SEEN], 8));
    UNROLLED_FOR (channel, 3) {
        const vint root = p_add(values[channel], p_shift_down(values[channel], 8));
        const vint square = p_scale(root, root);
        values[channel] = p_scale(p_scale(square, p_splat(rig->cells_gain)), square);
    }
    values[0] = p_add_saturated(values[0], p_scale(values[0], shift));
    values[2] = p_add_saturated(values[2], p_sub(v_splat(0), p_scale(values[2], shift)));
    values[BOUNCE_WARMTH] = v_splat(0);
}

/* `count` is a multiple of 2 * LANES. Word w of sample i goes to words[w * stride + i]. */
KERNEL_STAGE void take_samples(const sampler *from, int32_t count, pair16 *words, ptrdiff_t stride)
{
    cell_places found;
    find_cells(from, count, &found);
    for (int32_t i = 0; i < count; i += 2 * LANES) {
        vint values[CELL_CHANNELS];
        filter_cells(from->rig, &found, i, values);
        decode_cells(from->rig, load_packed(found.upward + i), values);
        UNROLLED_FOR (word, SAMPLE_WORDS) {
            const vint *two = values + (ptrdiff_t)2 * word;
            v_store(words + word * stride + i, p_first(two[0], two[1]));
            v_store(words + word * stride + i + LANES, p_second(two[0], two[1]));
        }
    }
}

/* One channel of a sample that is in every lane, as a bounce_block has it. */
VECTOR_OP vint channel_in(vint word, int32_t channel)
{
    return channel % 2 == 0 ? p_twice(word) : p_twice_high(word);
}

VECTOR_OP vint without_bias(vint value, int32_t channel)
{
    return channel >= BOUNCE_SLOPE && channel < BOUNCE_SEEN ? p_sub(value, p_splat(UNIT_ONE))
                                                            : value;
}

#endif
