/* Turns options, a world and a moment into a frame that is ready for hi_render:
 *
 *     director set;
 *     shot take;
 *     director_open(&set, parsed, "hall", NULL, &error);
 *     director_shoot(&set, director_frame_time(&set, index, count), target, &take, &error);
 *     hi_render(renderer, world_scene(set.world), &take.frame, &error);
 *     director_close(&set);
 */
#ifndef HITHER_APP_CAMERA_DIRECTOR_H
#define HITHER_APP_CAMERA_DIRECTOR_H

#include "app/camera/camera.h"
#include "io/world.h"

typedef struct director {
    const options *options; /* Borrowed. */
    world *world;           /* NULL if opened with no scene. */
    camera_path flag_path;  /* From --path; else empty. */
    hi_box bounds;          /* Of the world at time 0; never empty. */
} director;

typedef struct shot {
    camera camera;
    hi_frame_desc frame; /* Complete: target, view and look. */
} shot;

/* Loads the scene and --path. `scene` may be NULL, for a view of the cube from -1 to 1. With a
 * NULL `monitor`, warnings go to stderr. A failure means STATUS_FAILED and needs no close. */
bool director_open(director *set, const options *parsed, const char *scene, load_monitor *monitor,
                   hi_error *error);
void director_close(director *set);

/* The time of frame `index` of `count`: along --path, else the tour, else sixty a second from
 * --time. */
double director_frame_time(const director *set, int32_t index, int32_t count);
/* The time of a single picture: --time, else the first key. */
double director_still_time(const director *set);

/* Poses the world and describes the frame. Only the size of `target` is read. A failure means
 * STATUS_USAGE: the view has no volume. */
bool director_shoot(director *set, double time, hi_target target, shot *take, hi_error *error);
/* Draws all of a shot: unlike hi_render, also the viewports and labels that some worlds carry. */
bool director_draw(director *set, hi_renderer *renderer, const shot *take, hi_error *error);

#endif
