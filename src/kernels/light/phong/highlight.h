/* Highlights. */
#ifndef HITHER_KERNELS_LIGHT_PHONG_HIGHLIGHT_H
#define HITHER_KERNELS_LIGHT_PHONG_HIGHLIGHT_H

#include "kernels/light/phong/round.h"

/* Blinn's (normal . halfway)^shininess, within 2% of its peak for a shininess of 10 or more, is the
 * decay of this. It goes by the gap between the two vectors, which is precise where their cosine is
 * too close to 1 to be: the power is about e^(-shininess * gap^2 / 2). */
VECTOR_OP vint highlight_exponent(const surface *at, half3 halfway)
{
    const vint tightness = (at->specular_word & p_splat(SPECULAR_TIGHTNESS_MASK)) | p_splat(32);
    const half3 gap = half3_scale(half3_sub(halfway, at->normal), tightness);
    const half3 wide = half3_mul(half3_clamp(gap, -INT16_MAX / 4, INT16_MAX / 4), p_splat(4));
    return p_double(half3_dot(wide, wide));
}

/* From here on the decay is under 1/1000. */
#define FAINTEST_EXPONENT 6400

VECTOR_OP bool shows_highlight(vint exponent, vint facing)
{
    return any_bit(p_greater(p_splat(FAINTEST_EXPONENT), exponent) & facing);
}

/* Nearly the same from a halfway vector that still has its length, and with none of the cost of
 * taking that away: it goes by the squared sine to the normal, which is at most the squared gap. */
VECTOR_OP bool may_show_highlight(const surface *at, half3 sum, vint strength)
{
    const vint tightness = at->specular_word & p_splat(SPECULAR_TIGHTNESS_MASK);
    const vint squared = half3_dot(sum, sum);
    const vint along = positive_cosine(sum, at->normal);
    const vint aside =
        p_scale(p_sub(squared, p_scale(along, along)), p_scale(tightness, tightness));
    /* The exponent is 2^18 times the squared gap and tightness. A few steps cover rounding. */
    const vint limit = p_add(p_scale(squared, p_splat(FAINTEST_EXPONENT / 8)), p_splat(4));
    return any_bit(p_greater(limit, aside) & strength);
}

/* A gain15. Fading at grazing light hides the line where the surface turns away. */
VECTOR_OP vint highlight(const surface *at, vint exponent, vint facing)
{
    const vint fade = p_min(facing, p_splat(GAIN_ONE / 4)) << 2;
    const vint gloss = p_mul(at->specular_word & p_splat(SPECULAR_STRENGTH_MASK),
                             p_splat(GAIN_ONE / SPECULAR_STRENGTH_MASK));
    return p_scale(decay(exponent), p_scale(fade, gloss));
}

KERNEL_STAGE void add_sun_highlights(const light_rig *rig, phong_round *round, block_set chosen)
{
    const round_rays *rays = &round->base.to_viewer;
    block_directions halfway;
    vint exponents[ROUND_BLOCKS][BLOCK_PACKS];
    block_set shown = 0;
    aim_halfway(rays, rig->to_sun, round->base.pixels.count, &halfway);
    FOR_EACH_IN(i, chosen)
    {
        FOR_PACKS(pack)
        {
            const surface *at = &round->surfaces[i][pack];
            exponents[i][pack] =
                highlight_exponent(at, rays->is_coarse ? direction_between(ray_of(rays, i, pack),
                                                                           half3_splat(rig->to_sun))
                                                       : stepped(rays, &halfway, i, pack));
            shown |= (block_set)shows_highlight(exponents[i][pack], at->to_sun) << i;
        }
    }
    begin_extra_light(round, shown);
    FOR_EACH_IN(i, shown)
    {
        FOR_PACKS(pack)
        {
            surface *at = &round->surfaces[i][pack];
            const vint amount = highlight(at, exponents[i][pack], at->to_sun);
            at->specular =
                add_light(at->specular, rig->sun, shadowed(&round->base, i, pack, amount));
        }
    }
}

#endif
