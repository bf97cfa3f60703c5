/* Scenes, cameras and settings of every kind, made from a stream of choices. */
#ifndef HITHER_TESTS_PIPELINE_RANDOM_SCENE_H
#define HITHER_TESTS_PIPELINE_RANDOM_SCENE_H

#include "pipeline/chooser.h"

#define RANDOM_MAX_WIDTH 300
#define RANDOM_MAX_HEIGHT 160

typedef struct random_scene {
    hi_scene *scene;
    hi_frame_desc frame; /* All but target.pixels; it points into this struct. */
    hi_lighting lighting;
    hi_point_light lamps[3];
    hi_light lights[3];
    hi_sky sky;
    hi_study study;
    hi_error error; /* The first failure, if any; the scene holds what came before it. */
} random_scene;

void random_scene_build(random_scene *result, chooser *choices);

/* Draws it and returns a digest of the pixels, or 0 if drawing failed. */
uint64_t random_scene_digest(const random_scene *built, hi_renderer *renderer,
                             uint32_t disabled_shortcuts, uint32_t *pixels);

#endif
