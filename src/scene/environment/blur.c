/* Sums all the light under the GGX lobe, as Barnes and Hut sum gravity: a patch counts as one point
 * once the lobe changes little across it. Nothing is sampled, so there is no noise. */
#include "scene/environment/blur.h"

#include "math/constants.h"
#include "scene/environment/octahedron.h"

#include <math.h>

/* A patch's greatest width, over the distance in which the lobe falls off there. */
#define COARSENESS 0.5F
/* In radians. However wide the lobe, it has a crease at the horizon. */
#define WIDEST_PATCH 0.33F
/* No part of a patch lies more widths than this from its centre. */
#define PATCH_REACH 1.5F
#define FIRST_LAYER 4

/* Each texel has its own sums, so a compiler can use vectors without reordering any. */
typedef struct lobes {
    float x[BLUR_TEXELS], y[BLUR_TEXELS], z[BLUR_TEXELS];
    float red[BLUR_TEXELS], green[BLUR_TEXELS], blue[BLUR_TEXELS], area[BLUR_TEXELS];
    float center[3], radius; /* Of a ball around the directions. */
    float alpha_squared;
} lobes;

/* D(h) n.l but for a constant factor, with (n.h)^2 = (1 + n.l) / 2. */
static inline float lobe_weight(float cosine, float alpha_squared)
{
    const float root = (1 + alpha_squared) - cosine * (1 - alpha_squared);
    return (cosine + fabsf(cosine)) / (root * root);
}

static inline float cosine_to(const lobes *sums, int32_t i, const float direction[3])
{
    return sums->x[i] * direction[0] + sums->y[i] * direction[1] + sums->z[i] * direction[2];
}

/* Summing the area too cancels most of the error, and all of it in even light. */
static void add_patch(lobes *restrict sums, const light_patch *restrict patch)
{
    for (int32_t i = 0; i < BLUR_TEXELS; i++) {
        const float weight =
            lobe_weight(cosine_to(sums, i, patch->light_center), sums->alpha_squared);
        sums->red[i] += weight * patch->light[0];
        sums->green[i] += weight * patch->light[1];
        sums->blue[i] += weight * patch->light[2];
        sums->area[i] +=
            lobe_weight(cosine_to(sums, i, patch->area_center), sums->alpha_squared) * patch->area;
    }
}

static float distance_between(const float a[3], const float b[3])
{
    const float x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
    return sqrtf(x * x + y * y + z * z);
}

/* NOLINTNEXTLINE(misc-no-recursion): only as deep as the tree. */
static void visit(const light_tree *tree, int32_t size, int32_t column, int32_t row, lobes *sums)
{
    const light_patch *patch = &tree_layer(tree, size)[row * size + column];
    const float width_squared = patch->area * (float)(4 * PI);
    const float beyond = distance_between(patch->area_center, sums->center) - sums->radius;
    const float gap = beyond > 0 ? beyond : 0;
    const float under_horizon = gap - (float)(2 * ROOT_HALF);
    if (under_horizon > 0 &&
        under_horizon * under_horizon > PATCH_REACH * PATCH_REACH * width_squared) {
        return;
    }
    const float falloff_squared = 4 * sums->alpha_squared + gap * gap;
    if (size == tree->size || (width_squared < COARSENESS * COARSENESS * falloff_squared &&
                               width_squared < WIDEST_PATCH * WIDEST_PATCH)) {
        add_patch(sums, patch);
        return;
    }
    for (int32_t i = 0; i < 4; i++) {
        visit(tree, 2 * size, 2 * column + i % 2, 2 * row + i / 2, sums);
    }
}

static void aim_lobes(lobes *sums, int32_t size, int32_t column, int32_t row)
{
    for (int32_t i = 0; i < BLUR_TEXELS; i++) {
        const hi_vec3 direction =
            octahedral_texel_at(size, column + i % BLUR_SIDE, row + i / BLUR_SIDE).direction;
        sums->x[i] = (float)direction.x;
        sums->y[i] = (float)direction.y;
        sums->z[i] = (float)direction.z;
        sums->center[0] += sums->x[i] / BLUR_TEXELS;
        sums->center[1] += sums->y[i] / BLUR_TEXELS;
        sums->center[2] += sums->z[i] / BLUR_TEXELS;
    }
    for (int32_t i = 0; i < BLUR_TEXELS; i++) {
        const float direction[3] = {sums->x[i], sums->y[i], sums->z[i]};
        sums->radius = fmaxf(sums->radius, distance_between(direction, sums->center));
    }
}

void blur_square(const light_tree *tree, double roughness, int32_t size, int32_t column,
                 int32_t row, source_texel result[BLUR_TEXELS])
{
    const double alpha = roughness * roughness;
    lobes sums = {.alpha_squared = (float)(alpha * alpha)};
    aim_lobes(&sums, size, column, row);
    for (int32_t i = 0; i < FIRST_LAYER * FIRST_LAYER; i++) {
        visit(tree, FIRST_LAYER, i % FIRST_LAYER, i / FIRST_LAYER, &sums);
    }
    for (int32_t i = 0; i < BLUR_TEXELS; i++) {
        result[i] = (source_texel){{sums.red[i], sums.green[i], sums.blue[i]}, sums.area[i]};
    }
}
