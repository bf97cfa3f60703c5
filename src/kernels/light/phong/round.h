/* All that the stages of Blinn-Phong lighting hand to each other. */
#ifndef HITHER_KERNELS_LIGHT_PHONG_ROUND_H
#define HITHER_KERNELS_LIGHT_PHONG_ROUND_H

#include "kernels/light/light_round.h"
#include "scene/material.h"

/* One pack. Each stage sets only what its blocks need. */
typedef struct surface {
    half3 normal;
    vint specular_word;      /* SPECULAR_UNLIT where there is no pixel. */
    vint to_sun;             /* The cosine, a gain15; none where the sun cannot matter. */
    half3 diffuse, specular; /* From lamps and highlights. */
} surface;

/* The rig's constants that every block needs, as whole vectors. */
typedef struct rig_lanes {
    half3 up; /* Q15. */
    half3 ambient, ambient_tilt, headlight, sun, fog;
    vint rounding[BLOCK_PACKS];
} rig_lanes;

typedef struct phong_round {
    light_round base;
    rig_lanes rig;
    surface surfaces[ROUND_BLOCKS][BLOCK_PACKS];
    block_set glossy;
    block_set has_extra; /* Their diffuse and specular are set. */
} phong_round;

VECTOR_OP half3 add_light(half3 sum, const triple16 color, vint amount)
{
    return half3_add(sum, half3_scale(half3_splat(color), amount));
}

VECTOR_OP void begin_extra_light(phong_round *round, block_set wanted)
{
    const half3 none = {v_splat(0), v_splat(0), v_splat(0)};
    FOR_EACH_IN(i, wanted & ~round->has_extra)
    {
        FOR_PACKS(pack)
        {
            round->surfaces[i][pack].diffuse = none;
            round->surfaces[i][pack].specular = none;
        }
    }
    round->has_extra |= wanted;
}

#endif
