/* The sun's shadow map: fitting it around the casters, and knowing when it must be drawn again. */
#ifndef HITHER_RENDERER_SHADOWS_H
#define HITHER_RENDERER_SHADOWS_H

#include "pipeline/pipeline.h"
#include "renderer/screen.h"

/* Zero is valid. */
typedef struct shadow_map {
    shadow_depth *depths;
    pair16 *bounds; /* Worth finding only for a map that is used more than once. */
    bool has_bounds, has_casters;
    still_shadows still;
    bool has_still;
    hi_mat4 view;
    double texel; /* Its longer side, in world units. */
    /* What it was drawn from. */
    const hi_scene *scene;
    int64_t scene_created_at;
    uint64_t caster_revision, still_caster_revision;
    hi_vec3 sun;
} shadow_map;

/* Takes the scene, kernels and shortcuts from the frame's plan. False if memory ran out. */
bool shadow_map_update(shadow_map *map, pipeline *stages, const pass_plan *frame, hi_vec3 sun,
                       pass_report *report);
/* The same for a finer map of what lies around the eye. `whole` must be up to date. */
bool fine_shadow_map_update(shadow_map *fine, const shadow_map *whole, hi_vec3 eye,
                            pipeline *stages, const pass_plan *frame, pass_report *report);
shadow_lookup shadow_lookup_of(const shadow_map *map, const screen *where, const eye_space *space);
void shadow_map_free(shadow_map *map);

#endif
