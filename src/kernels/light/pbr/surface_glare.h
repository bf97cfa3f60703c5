/* The glare of lit surfaces: their light and emission, less what fog and blending hide. */
#ifndef HITHER_KERNELS_LIGHT_PBR_SURFACE_GLARE_H
#define HITHER_KERNELS_LIGHT_PBR_SURFACE_GLARE_H

#include "kernels/light/fog.h"
#include "kernels/light/pbr/glare.h"
#include "kernels/light/pbr/round.h"

/* A round of surfaces whose emission is still apart from their light. */
typedef struct glare_source {
    const pixel_list *list;
    const pixel_round *pixels;
    const facets *surfaces;
    const bank_block *tops;
    block_set chosen, topped;
    const round_fog *fog;
    block *alphas; /* NULL if they are opaque. */
} glare_source;

VECTOR_OP block_set find_glaring(const glare_source *from)
{
    block_set glaring = 0;
    FOR_EACH_IN(i, from->chosen & ~from->topped)
    {
        FOR_PACKS(pack)
        {
            glaring |= (block_set)any_bit(is_over_white(from->surfaces->at[i][pack].light)) << i;
        }
    }
    FOR_EACH_IN(i, from->topped)
    {
        const half_block *top = from->tops[block_number(from->pixels, i)].channel;
        FOR_PACKS(pack)
        {
            const half3 emission = load_half3(top + SURFACE_RED, pack);
            const half3 sum = half3_add(from->surfaces->at[i][pack].light, emission);
            const vint is_doubled = p_greater(load_halves(top + SURFACE_EXTRA, pack), v_splat(0)) &
                                    p_greater(half3_greatest(emission), v_splat(0));
            glaring |= (block_set)any_bit(is_over_white(sum) | is_doubled) << i;
        }
    }
    return glaring;
}

/* Fog and blending mix sRGB values, so what they leave counts about squared. */
VECTOR_OP vint share_seen(const glare_source *from, uint64_t i, int32_t pack)
{
    vint seen = live_halves(from->pixels->live[i], pack) & p_splat(GAIN_ONE);
    if (!is_in(from->fog->clear, i)) {
        seen &= complement(p_max(from->fog->shares[i][pack], v_splat(0)));
    }
    if (from->alphas != NULL) {
        const vint high = load_pack(block_in(from->alphas, from->pixels, i), pack).high;
        seen = p_scale(seen, p_odd_bytes(high) << 7);
    }
    return squared(seen);
}

VECTOR_OP void sum_surface_glare(const glare_source *from, uint64_t i, int32_t pack,
                                 glare_sums *sums)
{
    const half3 light = from->surfaces->at[i][pack].light;
    const vint seen = share_seen(from, i, pack);
    if (!is_in(from->topped, i)) {
        sum_glare(sums, light, p_splat(LIGHT_ONE), p_splat(1), seen);
        return;
    }
    const half_block *top = from->tops[block_number(from->pixels, i)].channel;
    const vint doublings = p_clamp(load_halves(top + SURFACE_EXTRA, pack), 0, MOST_DOUBLINGS);
    const vint gain = lowered((scaled){p_splat(GAIN_ONE), p_sub(v_splat(0), doublings)});
    sum_glare(sums, half3_add(half3_scale(light, gain), load_half3(top + SURFACE_RED, pack)),
              p_scale(p_splat(LIGHT_ONE), gain), p_power_of_two(doublings), seen);
}

VECTOR_OP void note_glare(glare_map *map, const glare_source *from)
{
    FOR_EACH_IN(i, find_glaring(from))
    {
        glare_sums sums = {{v_splat(0), v_splat(0), v_splat(0)}};
        FOR_PACKS(pack)
        {
            sum_surface_glare(from, i, pack, &sums);
        }
        store_glare(map, from->list, from->pixels, i, &sums);
    }
}

#endif
