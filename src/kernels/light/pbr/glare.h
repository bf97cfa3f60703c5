/* Noting the light above white, before the tone curve hides how much there is. */
#ifndef HITHER_KERNELS_LIGHT_PBR_GLARE_H
#define HITHER_KERNELS_LIGHT_PBR_GLARE_H

#include "kernels/light/pbr/tone.h"
#include "kernels/light/pixel_round.h"

/* Each pixel's own excess is summed, so that a lamp gives as much wherever the blocks cut it. */
typedef struct glare_sums {
    vint channel[3];
} glare_sums;

VECTOR_OP vint is_over_white(half3 light)
{
    return p_greater(half3_greatest(light), p_splat(LIGHT_ONE));
}

/* The light is light * factor, with `white` being LIGHT_ONE / factor. `seen` is a gain15. */
VECTOR_OP void sum_glare(glare_sums *sums, half3 light, vint white, vint factor, vint seen)
{
    const vint peak = half3_greatest(light);
    const vint share = complement(quotient(white, p_max(peak, white))) & p_greater(peak, white);
    const half3 excess = half3_scale(half3_clamp(light, 0, INT16_MAX), p_scale(share, seen));
    sums->channel[0] += p_dot(excess.x, factor);
    sums->channel[1] += p_dot(excess.y, factor);
    sums->channel[2] += p_dot(excess.z, factor);
}

VECTOR_OP void store_glare(glare_map *map, const pixel_list *list, const pixel_round *round,
                           uint64_t i, const glare_sums *sums)
{
    int32_t mean[3];
    UNROLLED_FOR (channel, 3) {
        int32_t lanes[LANES], total = 0;
        v_store(lanes, sums->channel[channel]);
        for (int32_t lane = 0; lane < LANES; lane++) {
            total += lanes[lane];
        }
        mean[channel] = total / (BLOCK_PIXELS * LIGHT_ONE >> GLARE_BITS);
    }
    glare_add(map, list->left + round->x[i], list->top + round->y[i], mean);
}

/* For light that is all there is to a pixel, as the backdrop's is. */
VECTOR_OP void note_plain_glare(glare_map *map, const pixel_list *list, const pixel_round *round,
                                half3 light[ROUND_BLOCKS][BLOCK_PACKS])
{
    FOR_EACH_IN(i, round->all)
    {
        glare_sums sums = {{v_splat(0), v_splat(0), v_splat(0)}};
        bool glares = false;
        FOR_PACKS(pack)
        {
            if (any_bit(is_over_white(light[i][pack]))) {
                sum_glare(&sums, light[i][pack], p_splat(LIGHT_ONE), p_splat(1),
                          live_halves(round->live[i], pack) & p_splat(GAIN_ONE));
                glares = true;
            }
        }
        if (glares) {
            store_glare(map, list, round, i, &sums);
        }
    }
}

#endif
