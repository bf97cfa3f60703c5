/* What one copy of the painting loops has to do. */
#ifndef HITHER_KERNELS_RECIPE_H
#define HITHER_KERNELS_RECIPE_H

#include "kernels/sample.h"

#define MAX_TAP_LEVELS 2

/* Fixed for each copy of the loops, so that the compiler drops what is not needed. */
typedef struct recipe {
    channel_use use;
    int32_t levels; /* How many are sampled: 0, 1 or 2. */
    bool filtered;
    bool alpha_only;
} recipe;

VECTOR_OP int32_t channel_pairs(recipe how)
{
    return how.use == CHANNELS_LIGHT ? 1 : 2;
}

/* The channel in the high half of a pair. One light fills both halves. */
VECTOR_OP int32_t high_channel(recipe how, int32_t pair)
{
    return min32(2 * pair + 1, (int32_t)how.use - 1);
}

VECTOR_OP vint level_to_sample(vint lod, int32_t tap, const hi_texture *texture, recipe how)
{
    if (how.levels == 1) {
        return (lod + (1 << (LOD_BITS - 1))) >> LOD_BITS;
    }
    return v_min((lod >> LOD_BITS) + tap, v_splat(texture->last_level));
}

VECTOR_OP wide_color filter_by(recipe how, const texel_taps *taps, vint u, vint v)
{
    return how.alpha_only ? filter_alpha(taps, u, v) : filter_taps(taps, u, v, how.filtered);
}

VECTOR_OP vint level_blend_of(vint lod)
{
    return p_twice(lod << (15 - LOD_BITS) & GAIN_ONE);
}

#endif
