/* Bounced light, where it takes the place of the harmonics. */
#ifndef HITHER_KERNELS_LIGHT_PBR_BOUNCED_H
#define HITHER_KERNELS_LIGHT_PBR_BOUNCED_H

#include "kernels/light/pbr/plain.h"

/* As harmonic_light: `direction` is Q15, and the result Q12. */
VECTOR_OP half3 bounced_light(const bounce_block *from, int32_t pack, half3 direction)
{
    const half_block *color = from->channel + BOUNCE_RED, *slope = from->channel + BOUNCE_SLOPE;
    const vint lean =
        half3_dot(direction, (half3){load_halves(slope, pack), load_halves(slope + 1, pack),
                                     load_halves(slope + 2, pack)});
    return half3_scale((half3){load_halves(color, pack), load_halves(color + 1, pack),
                               load_halves(color + 2, pack)},
                       p_max(p_add_saturated(lean, p_splat(UNIT_ONE)), v_splat(0)));
}

/* The share of a sharp reflection that is left. Bounced light makes up the rest. */
VECTOR_OP vint surroundings_seen(const bounce_block *from, int32_t pack)
{
    return load_halves(from->channel + BOUNCE_SEEN, pack);
}

KERNEL_STAGE void bounce_onto_others(const bounce_rig *bounce, const bounce_block *bounced,
                                     const pixel_round *pixels, const round_mirror *mirror,
                                     facets *surfaces)
{
    const surroundings around = {.gain = bounce->around.gain, .exponent = bounce->around.exponent};
    mirror_image images[ROUND_BLOCKS][BLOCK_PACKS];
    block_set sharp = 0;
    FOR_EACH_IN(i, surfaces->chosen & ~surfaces->plain & ~mirror->whole)
    {
        const bounce_block *from = bounced + block_number(pixels, i);
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            const vint share = bounce->around.maps != NULL
                                   ? p_scale(sharpness_of(at), surroundings_seen(from, pack))
                                   : v_splat(0);
            const half3 direction = lobe_direction(at);
            images[i][pack] =
                (mirror_image){direction,
                               half3_scale(bounced_light(from, pack, to_q15(direction)),
                                           p_shift_down(complement(share), 2)),
                               p_scale(share, p_splat(bounce->maps_gain))};
            sharp |= (block_set)any_bit(images[i][pack].sharpness) << i;
        }
    }
    reflect_maps(&bounce->around, surfaces, sharp, images);
    yield_to_mirror(mirror, images);
    FOR_EACH_IN(i, surfaces->chosen & ~surfaces->plain)
    {
        const bounce_block *from = bounced + block_number(pixels, i);
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            sum_facet(&around, at, bounced_light(from, pack, at->normal), images[i][pack].radiance);
        }
    }
}

VECTOR_OP half3 exposed_matte(const surroundings *around, half3 shares, half3 light)
{
    const vint none = v_splat(0);
    return (half3){exposed(around, shares.x, light.x, none, none),
                   exposed(around, shares.y, light.y, none, none),
                   exposed(around, shares.z, light.z, none, none)};
}

KERNEL_STAGE void bounce_onto_broad(const bounce_rig *bounce, const bounce_block *bounced,
                                    const pixel_round *pixels, facets *surfaces)
{
    const surroundings around = {.gain = bounce->around.gain, .exponent = bounce->around.exponent};
    FOR_EACH_IN(i, surfaces->plain & surfaces->broad)
    {
        const bounce_block *from = bounced + block_number(pixels, i);
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            at->light = exposed_matte(
                &around, broad_shares(surfaces->banks[i], pack, at, p_splat(around.gain)),
                bounced_light(from, pack, at->normal));
        }
    }
}

/* As light_plain_pack. The blurred reflection is too faint to need a direction of its own. */
VECTOR_OP vint bounce_onto_plain_pack(const surroundings *around, const bounce_block *from,
                                      const bank_block *bank, int32_t pack, vint sharpness,
                                      facet *at)
{
    const vint occlusion = load_halves(&bank->channel[SURFACE_EXTRA], pack);
    const vint gain = p_scale(occlusion, p_splat(around->gain));
    const split_sum sum = split_sum_of(squared(at->roughness), at->facing);
    const vint reflected = p_add_saturated(
        p_scale(p_sub(complement(sum.lost), sum.grazing), p_splat(USUAL_REFLECTION)), sum.grazing);
    const half3 shares =
        half3_add(half3_scale(load_half3(bank->channel + SURFACE_RED, pack),
                              p_scale(complement(reflected), gain)),
                  half3_all(p_scale(p_scale(reflected, complement(sharpness)), gain)));
    at->light = exposed_matte(around, shares, bounced_light(from, pack, at->normal));
    return p_scale(p_scale(reflected, sharpness), occlusion);
}

KERNEL_STAGE void bounce_onto_plain(const bounce_rig *bounce, const bounce_block *bounced,
                                    const pixel_round *pixels, facets *surfaces, sheen_list *sheens)
{
    const surroundings around = {.gain = bounce->around.gain, .exponent = bounce->around.exponent};
    const vint sharp_end = p_splat(bounce->around.maps != NULL ? SHARP_UP_TO + GAIN_ONE / 8 : 0);
    int32_t count = 0;
    FOR_EACH_IN(i, surfaces->plain & ~surfaces->broad)
    {
        const bounce_block *from = bounced + block_number(pixels, i);
        bool is_sharp = false;
        FOR_PACKS(pack)
        {
            facet *at = &surfaces->at[i][pack];
            const vint sharpness =
                p_scale(sharpness_below(sharp_end, at), surroundings_seen(from, pack));
            const vint share =
                bounce_onto_plain_pack(&around, from, surfaces->banks[i], pack, sharpness, at);
            sheens->at[count][pack].share = p_scale(share, p_splat(bounce->maps_gain));
            is_sharp |= any_bit(sharpness);
        }
        if (!is_sharp) {
            continue;
        }
        FOR_PACKS(pack)
        {
            const facet *at = &surfaces->at[i][pack];
            sheens->at[count][pack].roughness = at->roughness;
            sheens->at[count][pack].direction =
                half3_add(toward_lobe(at, squared(at->roughness)),
                          half3_scale(at->normal, p_splat(UNIT_ONE)));
        }
        sheens->numbers[count++] = (uint8_t)i;
    }
    sheens->count = count;
}

/* Sets each facet's light. */
VECTOR_OP void light_by_bounce(const bounce_rig *bounce, const bounce_block *bounced,
                               const pixel_round *pixels, const round_mirror *mirror,
                               facets *surfaces)
{
    sheen_list sheens;
    bounce_onto_broad(bounce, bounced, pixels, surfaces);
    bounce_onto_plain(bounce, bounced, pixels, surfaces, &sheens);
    if (sheens.count > 0) {
        add_sheens(&bounce->around, &sheens, surfaces);
    }
    if (surfaces->plain != surfaces->chosen) {
        bounce_onto_others(bounce, bounced, pixels, mirror, surfaces);
    }
}

#endif
