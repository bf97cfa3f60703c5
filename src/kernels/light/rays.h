/* The direction in which each pixel looks. It is found at each block's centre, and the pixels
 * around follow by linear steps, unless the frame is too coarse for that. */
#ifndef HITHER_KERNELS_LIGHT_RAYS_H
#define HITHER_KERNELS_LIGHT_RAYS_H

#include "kernels/light/pixel_round.h"

/* The steps are kept this many bits larger and their gains as much smaller, so that both fit. */
#define RAY_STEP_UP 4

/* A unit14 direction at each block's centre, and the gain15 that fits a fan's steps to it. */
typedef struct block_directions {
    VECTOR_ALIGNED pair16 center[3][ROUND_BLOCKS];
    pair16 step_gain[ROUND_BLOCKS];
} block_directions;

typedef struct round_rays {
    round_form forms[3];
    block_directions own;
    half3 steps[BLOCK_PACKS]; /* From a block's centre to its pixels. */
    bool is_coarse;
} round_rays;

VECTOR_OP int32_t to_block_center(const tile_form *form)
{
    return (form->per_column + form->per_row) * (BLOCK_SIZE - 1) >> 1;
}

VECTOR_OP vint ray_steps(const round_form *form, int32_t pack)
{
    const int32_t *first = form->in_block.pixel + side_of(pack, 0);
    const int32_t center = to_block_center(&form->in_tile);
    return p_pack((v_load(first) - center) >> (15 - RAY_STEP_UP),
                  (v_load(first + LANES) - center) >> (15 - RAY_STEP_UP));
}

/* The step to one pixel, in every half. */
VECTOR_OP vint step_to_pixel(const round_form *form, int32_t pixel)
{
    return p_splat((form->in_block.pixel[pixel] - to_block_center(&form->in_tile)) >>
                   (15 - RAY_STEP_UP));
}

VECTOR_OP void prepare_rays(const ray_fan *fan, const pixel_list *pixels, round_rays *rays)
{
    rays->is_coarse = fan->is_coarse;
    UNROLLED_FOR (axis, 3) {
        prepare_form(&fan->along[axis], pixels, &rays->forms[axis]);
    }
    FOR_PACKS(pack)
    {
        rays->steps[pack] =
            (half3){ray_steps(&rays->forms[0], pack), ray_steps(&rays->forms[1], pack),
                    ray_steps(&rays->forms[2], pack)};
    }
}

VECTOR_OP vint ray_at_centers(const round_form *form, int32_t i)
{
    const int32_t center = to_block_center(&form->in_tile);
    return p_pack((v_load(form->start + i) + center) >> 15,
                  (v_load(form->start + i + LANES) + center) >> 15);
}

/* For 2 * LANES blocks from number i. `gain` is what fitted the steps to `vector`. */
VECTOR_OP void store_directions(block_directions *to, int32_t i, half3 vector, unit_scale scale,
                                vint gain)
{
    const half3 unit = to_unit(vector, scale);
    store_twice(to->center[0] + i, unit.x);
    store_twice(to->center[1] + i, unit.y);
    store_twice(to->center[2] + i, unit.z);
    store_twice(to->step_gain + i, p_mul(p_scale(gain, scale.gain), scale.factor));
}

VECTOR_OP vint load_once_each(const pair16 *twice)
{
    return p_pack(v_load(twice) >> 16, v_load(twice + LANES) >> 16);
}

VECTOR_OP half3 load_centers(const block_directions *from, int32_t i)
{
    return (half3){load_once_each(from->center[0] + i), load_once_each(from->center[1] + i),
                   load_once_each(from->center[2] + i)};
}

KERNEL_STAGE void aim_rays(round_rays *rays, const pixel_round *round)
{
    UNROLLED_FOR (axis, 3) {
        start_form(&rays->forms[axis], round);
    }
    for (int32_t i = 0; i < round->count; i += 2 * LANES) {
        const half3 ray = half3_clamp((half3){ray_at_centers(&rays->forms[0], i),
                                              ray_at_centers(&rays->forms[1], i),
                                              ray_at_centers(&rays->forms[2], i)},
                                      -INT16_MAX, INT16_MAX);
        store_directions(&rays->own, i, ray, scale_of_any(ray), p_splat(1 << (15 - RAY_STEP_UP)));
    }
}

/* Halfway between each ray and one direction depends on the pixel alone, as the ray does. Returns
 * the blocks where the two are over 150 degrees apart, for which it does not hold. */
VECTOR_OP block_set aim_halfway(const round_rays *rays, const triple16 direction, int32_t count,
                                block_directions *halfway)
{
    block_set opposed = 0;
    for (int32_t i = 0; i < count; i += 2 * LANES) {
        const half3 sum = sum_of_directions(load_centers(&rays->own, i), half3_splat(direction));
        store_directions(halfway, i, sum, scale_of_long(sum),
                         load_once_each(rays->own.step_gain + i));
        opposed |= packed_bits(p_greater(p_splat(COSINE_ONE / 4), half3_dot(sum, sum))) << i;
    }
    return opposed;
}

VECTOR_OP half3 center_of_block(const block_directions *directions, uint64_t i)
{
    return (half3){v_splat(directions->center[0][i]), v_splat(directions->center[1][i]),
                   v_splat(directions->center[2][i])};
}

/* The steps leave the sphere, so the length may be off by 0.3%. */
VECTOR_OP half3 stepped(const round_rays *rays, const block_directions *directions, uint64_t i,
                        int32_t pack)
{
    return half3_add(center_of_block(directions, i),
                     half3_scale(rays->steps[pack], v_splat(directions->step_gain[i])));
}

VECTOR_OP vint ray_at_pixels(const round_form *form, uint64_t i, int32_t pack)
{
    return p_pack(form_at_pixels(form, i, side_of(pack, 0)) >> 15,
                  form_at_pixels(form, i, side_of(pack, 1)) >> 15);
}

VECTOR_OP half3 ray_of(const round_rays *rays, uint64_t i, int32_t pack)
{
    if (__builtin_expect(!rays->is_coarse, 1)) {
        return stepped(rays, &rays->own, i, pack);
    }
    return direction_of((half3){ray_at_pixels(&rays->forms[0], i, pack),
                                ray_at_pixels(&rays->forms[1], i, pack),
                                ray_at_pixels(&rays->forms[2], i, pack)});
}

/* For where the length matters: the part of each step that leaves the sphere is taken back. */
VECTOR_OP half3 unit_ray_of(const round_rays *rays, uint64_t i, int32_t pack)
{
    if (__builtin_expect(rays->is_coarse, 0)) {
        return ray_of(rays, i, pack);
    }
    const half3 center = center_of_block(&rays->own, i);
    const half3 step = half3_scale(rays->steps[pack], v_splat(rays->own.step_gain[i]));
    const vint outward = p_mul(half3_dot(step, center), p_splat(4));
    return half3_add(center, half3_sub(step, half3_scale(center, outward)));
}

#endif
