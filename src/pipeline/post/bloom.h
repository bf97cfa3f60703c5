/* Bloom: the light above white, blurred in a pyramid and added to the finished frame. */
#ifndef HITHER_PIPELINE_POST_BLOOM_H
#define HITHER_PIPELINE_POST_BLOOM_H

#include "base/memory.h"
#include "base/thread_pool.h"
#include "pipeline/plan.h"

/* A texel of level n is 2^n blocks wide. */
#define BLOOM_LEVELS 10

/* The disc of the sky's sun, which is painted as a colour and so has no light of its own. */
typedef struct sun_glare {
    subpixel x, y, radius; /* No radius if there is none. */
    int32_t light[3];      /* At its middle, with GLARE_BITS. */
} sun_glare;

struct bloom_plan {
    glare_map glare;
    sun_glare sun;
    int32_t finest, coarsest; /* The levels that show. */
    plane_weight weights[BLOOM_LEVELS];
    pair_picture levels[BLOOM_LEVELS], softened[BLOOM_LEVELS];
    buffer memory;
};

/* The fraction bits of a level, before it is weighed. Each coarser one spreads a small lamp four
 * times as thin, so it gets one more. */
static inline int32_t bloom_level_bits(const bloom_plan *bloom, int32_t level)
{
    return GLARE_BITS + level - max32(bloom->finest - 1, 0);
}

/* Lays out the chosen levels for a frame, and clears the glare. False if memory ran out. */
bool bloom_prepare(bloom_plan *bloom, int32_t width, int32_t height);
/* For the pixels of a tile that show the sky. */
void bloom_note_sun(bloom_plan *bloom, const pixel_list *pixels);
/* Once the pass is drawn. */
void bloom_spread(const pass_plan *plan, thread_pool *threads);

#endif
