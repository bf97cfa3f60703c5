/* Point lights. A lamp fades as (1 - (distance / range)^2)^2. */
#ifndef HITHER_KERNELS_LIGHT_PHONG_LAMPS_H
#define HITHER_KERNELS_LIGHT_PHONG_LAMPS_H

#include "kernels/light/lamp_reach.h"
#include "kernels/light/phong/highlight.h"

/* What one lamp brings to one pack. */
typedef struct beam {
    /* unit14: a share of the range, then a direction, and at last that plus the viewer's. */
    half3 to_lamp;
    vint strength, facing; /* gain15. */
} beam;

typedef beam round_beams[ROUND_BLOCKS][BLOCK_PACKS];

typedef struct beam_sets {
    block_set struck;
    block_set close; /* Within a quarter of the range. */
} beam_sets;

KERNEL_STAGE beam_sets cast_beams(const point_light *source, const phong_round *round,
                                  block_set reached, round_beams beams)
{
    const point_light lamp = *source;
    beam_sets sets = {0, 0};
    FOR_EACH_IN(i, reached)
    {
        FOR_PACKS(pack)
        {
            const surface *at = &round->surfaces[i][pack];
            const half3 offset = in_ranges(
                &lamp,
                offset_to(lamp.position, pack_positions(&round->base.places, i, pack), lamp.down));
            const vint window =
                p_max(p_sub(p_splat(COSINE_ONE - 1), half3_dot(offset, offset)), v_splat(0)) << 2;
            const vint faces =
                p_greater(half3_dot(offset, at->normal), v_splat(0)) & ~p_sign(at->specular_word);
            const vint strength = p_scale(window, window) & faces;
            beams[i][pack].to_lamp = offset;
            beams[i][pack].strength = strength;
            sets.struck |= (block_set)any_bit(strength) << i;
            sets.close |= (block_set)any_bit(p_greater(strength, p_splat(GAIN_ONE / 256 * 225)))
                          << i;
        }
    }
    return sets;
}

/* Turns offsets into directions. Only lit pixels have one that is short enough to double. */
VECTOR_OP void aim_beams(block_set chosen, bool are_close, round_beams beams)
{
    FOR_EACH_IN(i, chosen)
    {
        FOR_PACKS(pack)
        {
            beam *light = &beams[i][pack];
            const half3 doubled =
                half3_mul(light->to_lamp, p_splat(2) & p_greater(light->strength, v_splat(0)));
            light->to_lamp =
                to_unit(doubled, are_close ? scale_of_any(doubled) : scale_of_long(doubled));
        }
    }
}

VECTOR_OP void add_beams(const point_light *lamp, phong_round *round, block_set chosen,
                         round_beams beams)
{
    const half3 color = half3_splat(lamp->color);
    FOR_EACH_IN(i, chosen)
    {
        FOR_PACKS(pack)
        {
            surface *at = &round->surfaces[i][pack];
            beam *light = &beams[i][pack];
            light->facing = p_double(positive_cosine(at->normal, light->to_lamp));
            at->diffuse =
                half3_add(at->diffuse, half3_scale(color, p_scale(light->facing, light->strength)));
        }
    }
}

KERNEL_STAGE void add_lamp_highlights(const point_light *lamp, phong_round *round, block_set chosen,
                                      round_beams beams)
{
    block_set shown = 0;
    FOR_EACH_IN(i, chosen)
    {
        FOR_PACKS(pack)
        {
            beam *light = &beams[i][pack];
            light->to_lamp =
                sum_of_directions(light->to_lamp, ray_of(&round->base.to_viewer, i, pack));
            shown |= (block_set)may_show_highlight(&round->surfaces[i][pack], light->to_lamp,
                                                   light->strength)
                     << i;
        }
    }
    FOR_EACH_IN(i, shown)
    {
        FOR_PACKS(pack)
        {
            surface *at = &round->surfaces[i][pack];
            const beam *light = &beams[i][pack];
            const vint exponent =
                highlight_exponent(at, to_unit(light->to_lamp, scale_of_long(light->to_lamp)));
            at->specular =
                add_light(at->specular, lamp->color,
                          p_scale(highlight(at, exponent, light->facing), light->strength));
        }
    }
}

KERNEL_STAGE void add_lamp(const point_light *lamp, phong_round *round, block_set reached)
{
    round_beams beams;
    const beam_sets sets = cast_beams(lamp, round, reached, beams);
    begin_extra_light(round, sets.struck);
    aim_beams(sets.struck & ~sets.close, false, beams);
    aim_beams(sets.close, true, beams);
    add_beams(lamp, round, sets.struck, beams);
    if ((sets.struck & round->glossy) != 0) {
        add_lamp_highlights(lamp, round, sets.struck & round->glossy, beams);
    }
}

#endif
