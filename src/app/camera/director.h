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
#include "app/camera/gaffer.h"
#include "app/camera/stagehand.h"
#include "app/hud/text.h"
#include "world/world.h"

typedef struct director {
    const options *options; /* Borrowed. */
    world *world;           /* NULL if opened with no scene. */
    gaffer *gaffer;         /* Likewise. */
    stagehand *stagehand;   /* Likewise. */
    camera_path flag_path;  /* From --path; else empty. */
    hi_box bounds;          /* The world's reach; never empty. */
    font *label_font;
    thread_pool *threads; /* Borrowed for one shot, to pose the world on. May be NULL. */
    hi_stats stats;       /* Of the last director_draw, summed over its viewports. */
} director;

typedef struct shot {
    camera camera;
    hi_frame_desc frame; /* Complete: target, view and look. */
    hi_view view;        /* frame.view, with its factors. */
    hi_box bounds;       /* Of the world as posed; never empty. */
    double aspect;       /* Of the view; a target that is scaled down has it only roughly. */
    bool in_panels;      /* The world lays out viewports of its own. */
} shot;

/* Loads the scene and --path. `scene` may be NULL, for a view of the cube from -1 to 1. With a
 * NULL `monitor`, warnings go to stderr. A failure means STATUS_FAILED and needs no close. */
bool director_open(director *set, const options *parsed, const char *scene, load_monitor *monitor,
                   hi_error *error);
void director_close(director *set);
/* Builds what the shading needs. Opening does so too; call it again once the options change. */
bool director_prepare(director *set, hi_error *error);
/* Call it once the world plays another animation. */
void director_measure(director *set);
/* For load_monitor.warn: prints to stderr. */
void director_warn(void *context, const char *message);

/* The time of frame `index` of `count`: along --path, else the tour, else sixty a second from
 * --time. */
double director_frame_time(const director *set, int32_t index, int32_t count);
/* The time of a single picture: --time, else the first key. */
double director_still_time(const director *set);

/* Poses the world and describes the frame. Only the size of `target` is read. A failure means
 * STATUS_USAGE: the view has no volume. */
bool director_shoot(director *set, double time, hi_target target, shot *take, hi_error *error);
/* The same in two steps, for a caller that steers: the camera that flags and scene ask for, whose
 * near and far may still be unfitted, and a shot through any camera. */
bool director_camera(const director *set, double time, double aspect, camera *cam, hi_error *error);
bool director_shoot_with(director *set, const camera *cam, double time, hi_target target,
                         shot *take, hi_error *error);
/* The path that the camera follows, or NULL. */
const camera_path *director_path(const director *set);
/* Whether the world lays out its own viewports, and no flag replaces them. */
bool director_has_panels(const director *set);
/* The world's vertical, or an --up that names an axis. Any other only tilts or rolls the camera. */
hi_vec3 director_upright(const director *set);
/* What to frame of a world with these bounds. All of a foggy one could be seen only from so far
 * that the fog would hide it, so there it is the part that the tour visits. So it is in one that is
 * mostly distant scenery. */
hi_box director_subject(const director *set, hi_box bounds);

/* Keeps the look direction, and centres the whole of a world with these bounds in the picture. */
void director_frame_all(const director *set, hi_box bounds, double aspect, camera *cam);

/* Puts the ground and grid into the scene, and gives the frame to draw them with. Whether or not it
 * fails, stagehand_strike must follow. */
bool director_dress(director *set, const shot *take, hi_frame_desc *frame, hi_error *error);
/* Draws all of a shot: unlike hi_render, also the viewports and labels that some worlds carry. */
bool director_draw(director *set, hi_renderer *renderer, const shot *take, hi_error *error);

#endif
