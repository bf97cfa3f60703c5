/* What every shading knows of a round of blocks: where they are, and what the sun sees of them. */
#ifndef HITHER_KERNELS_LIGHT_LIGHT_ROUND_H
#define HITHER_KERNELS_LIGHT_LIGHT_ROUND_H

#include "kernels/light/position.h"
#include "kernels/light/rays.h"

typedef struct light_round {
    pixel_round pixels;
    round_rays to_viewer;
    round_places places;
    /* Q15 and negated, so that all of it is as exact as none. */
    vint sun_seen[ROUND_BLOCKS][BLOCK_PACKS];
    block_set lit, partly_unlit;
    block_set sunny;    /* The sun may reach some pixel. */
    block_set penumbra; /* Those of them whose sun_seen is set. */
} light_round;

VECTOR_OP vint shadowed(const light_round *round, uint64_t i, int32_t pack, vint amount)
{
    return is_in(round->penumbra, i) ? p_sub(v_splat(0), p_scale(amount, round->sun_seen[i][pack]))
                                     : amount;
}

#endif
