/* All that the stages of physically based lighting hand to each other. */
#ifndef HITHER_KERNELS_LIGHT_PBR_ROUND_H
#define HITHER_KERNELS_LIGHT_PBR_ROUND_H

#include "kernels/light/light_round.h"
#include "kernels/light/pbr/brdf.h"

/* What is reflected head on, and at a grazing angle; gain15. */
typedef struct reflectance {
    vint f0, f90;
} reflectance;

/* One pack of a surface, or of its clear coat. */
typedef struct facet {
    half3 normal;    /* Q15. */
    half3 to_viewer; /* unit14. */
    vint live;
    vint facing; /* The cosine between those two, a gain15 that is never quite 0. */
    half3 diffuse, f0;
    vint f90, roughness, metal, occlusion;
    reflectance over_diffuse; /* Of the part that is no metal. */
    lobe shape;               /* Only where a light falls. */
    half3 reflected;          /* gain15 of what it mirrors; set with the indirect light. */
    half3 light;              /* What leaves it toward the viewer. */
} facet;

typedef struct facets {
    facet at[ROUND_BLOCKS][BLOCK_PACKS];
    const bank_block *banks[ROUND_BLOCKS]; /* The base one, of a plain block. */
    block_set chosen;
    block_set plain;  /* These have none of the fields from `diffuse` to `over_diffuse`. */
    block_set broad;  /* Non-metals of at least LEAST_BROAD_ROUGHNESS. */
    block_set shaped; /* Their lobes are set. */
} facets;

VECTOR_OP half3 load_half3(const half_block *first, int32_t pack)
{
    return (half3){load_halves(first, pack), load_halves(first + 1, pack),
                   load_halves(first + 2, pack)};
}

VECTOR_OP size_t block_number(const pixel_round *round, uint64_t i)
{
    return (uint32_t)round->offset[i] / sizeof(block);
}

#endif
