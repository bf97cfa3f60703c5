/* Lays a ground and a grid under a world, and puts them into its scene for one frame at a time. */
#ifndef HITHER_APP_CAMERA_STAGEHAND_H
#define HITHER_APP_CAMERA_STAGEHAND_H

#include "app/camera/camera.h"
#include "world/outline.h"

/* Serves one world. */
typedef struct stagehand stagehand;

stagehand *stagehand_create(hi_error *error);
/* Accepts NULL. What it has laid goes with the world. */
void stagehand_destroy(stagehand *hand);
/* Measures the world, and takes up what was laid for it before. */
void stagehand_measure(stagehand *hand, world *loaded, hi_box reach);
/* NULL unless the world is a model file. */
const outline *stagehand_outline(const stagehand *hand);
double stagehand_grid_step(const stagehand *hand, hi_vec3 upright);
/* Lays what the flags and the world call for, unless it lies there already. */
bool stagehand_prepare(stagehand *hand, const options *parsed, hi_vec3 upright, hi_error *error);

/* The camera, with its fitted planes moved out around what shows to it. */
camera stagehand_widen(const stagehand *hand, const options *parsed, const camera *cam);
/* Adds that to the scene. */
bool stagehand_set(stagehand *hand, const options *parsed, const camera *cam, hi_error *error);
/* Takes it out again, also after a failure, and out of the frame's counts. */
void stagehand_strike(stagehand *hand, hi_stats *stats);

#endif
