/* The soft shadow that a world throws on the ground, from two depth pictures taken from below. */
#ifndef HITHER_WORLD_FLOOR_SHADOW_H
#define HITHER_WORLD_FLOOR_SHADOW_H

#include "world/floor/site.h"

enum { GROUND_SIDE = 256, GROUND_TEXELS = GROUND_SIDE * GROUND_SIDE };

typedef struct shadow_desc {
    floor_site site;
    hi_vec3 sun;   /* Toward it, of length 1; zero for no shadow of the sun. */
    bool physical; /* As the frames are, so that textures are prepared in one form only. */
} shadow_desc;

/* Over the square around the site's disc, in rows that run across it. */
typedef struct ground_shadow {
    float light[GROUND_TEXELS]; /* The share that is left. */
    double floored;             /* The share of the subject's plan that it covers low down. */
} ground_shadow;

/* What is animated throws the mean shadow of its poses. The caller frees the result. */
ground_shadow *ground_shadow_find(world *loaded, const shadow_desc *desc, hi_error *error);

#endif
