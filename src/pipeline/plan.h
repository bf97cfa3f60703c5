/* Everything that one pass over the scene needs to know, already in integers. */
#ifndef HITHER_PIPELINE_PLAN_H
#define HITHER_PIPELINE_PLAN_H

#include "kernels/kernels.h"
#include "scene/scene.h"
#include "scene/waterline.h"

/* Where the light that multiplies a colour comes from, if it is worked out before the pixels. */
typedef enum light_source { LIGHT_NONE, LIGHT_AT_VERTICES, LIGHT_AT_FACES } light_source;

#define FATE_COUNT (HI_FATE_CLIPPED + 1)

typedef struct study_plan {
    camera viewer;
    bool crop;
    hi_material fates[FATE_COUNT], outline;
} study_plan;

typedef enum caster_choice { ALL_CASTERS, STILL_CASTERS, MOVING_CASTERS } caster_choice;

#define SHADOW_TILES (SHADOW_SIZE / TILE_WIDTH * (SHADOW_SIZE / TILE_HEIGHT))

/* The map of the casters that have never moved, over which the others are drawn. */
typedef struct still_shadows {
    shadow_depth *depths;
    bool differs[SHADOW_TILES]; /* From the whole map, as last drawn. */
} still_shadows;

typedef struct bloom_plan bloom_plan;

#define GREY_COUNT 256

typedef struct grey_scale {
    depth30 least_depth[GREY_COUNT]; /* That gets each grey; from the second on they never fall. */
} grey_scale;

/* Light is ambient + normal . tilt + max(0, normal . sun) + max(0, normal . eye), up to 1. Each
 * vector is as long as its light is strong. */
typedef struct fill_rig {
    unit14 ambient, tilt[3], sun[3], eye[3];
} fill_rig;

typedef struct pass_plan {
    const kernel_table *kernels;
    const hi_scene *scene;
    camera viewer;
    viewport_map viewport;
    uint32_t shortcuts; /* The hi_shortcut bits that are on. */

    /* The part of the viewport that lies on the target. Pixels count from its corner. */
    int32_t width, height;
    pixel_rows colors;
    pixel_rows depths;        /* `first` is NULL if nobody wants them. */
    shadow_depth *shadow_map; /* If set, the pass draws only shadow casters, and only into this. */
    caster_choice casters;
    still_shadows *still; /* For MOVING_CASTERS. */
    bool overlay;
    bool antialias;
    edge_frame edges;   /* For that; the pipeline sets it. */
    bool true_coverage; /* Never with `antialias`. */

    hi_shade shade;
    hi_filter filter;
    bool forces_filter;
    hi_cull cull;
    bool hide_lines;
    light_source light;
    bool paints_colors, paints_normals, paints_glow;
    bool blends; /* False draws blended materials as opaque ones. */
    bool omits_haze;
    unit14 to_sun[3];
    ratio30 near_over_far;
    argb background;
    hi_material wire_line, wire_fill;
    const fill_rig *fill;         /* If set, it takes the place of `to_sun`. */
    const grey_scale *greys;      /* If set, it takes the place of `near_over_far`. */
    const light_rig *rig;         /* NULL if finished pixels need neither light nor fog. */
    const pbr_rig *pbr;           /* Set, with `rig`, for physically based shading. */
    const backdrop_rig *backdrop; /* May be NULL. */
    const sky_rig *sky;           /* May be NULL. */
    const study_plan *study;      /* May be NULL. */
    bloom_plan *bloom;            /* May be NULL. */
    const waterline *waterline;   /* Set in a mirror's pass. */
    int32_t dimming;              /* Of unlit materials, in stops. */
} pass_plan;

static inline bool plan_draws_wires(const pass_plan *plan)
{
    return plan->shade == HI_SHADE_WIRE || plan->shade == HI_SHADE_WIRE_ALL;
}

static inline bool plan_culls_back(const pass_plan *plan, const hi_material *material)
{
    return material_culls_back(material, plan->cull);
}

static inline bool plan_may_see(const pass_plan *plan, const hi_node *node)
{
    return (plan->waterline == NULL || waterline_keeps(plan->waterline, &plan->viewer, node)) &&
           ((plan->shortcuts & HI_SHORTCUT_FRUSTUM) == 0 || camera_may_see(&plan->viewer, node));
}

static inline hi_filter plan_filter(const pass_plan *plan, const hi_texture *texture)
{
    return texture != NULL && texture->nearest && !plan->forces_filter ? HI_FILTER_NEAREST
                                                                       : plan->filter;
}

/* Or else what no surface covers keeps the background. */
static inline bool plan_has_distance(const pass_plan *plan)
{
    return plan->sky != NULL || plan->backdrop != NULL;
}

static inline pixel_rect plan_area(const pass_plan *plan)
{
    return (pixel_rect){0, 0, plan->width - 1, plan->height - 1};
}

#endif
