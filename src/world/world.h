/* A world is whatever SCENE names, loaded and ready to draw: a built-in demo, a scene file or a
 * model file, with the camera, light and motion that came with it. */
#ifndef HITHER_WORLD_WORLD_H
#define HITHER_WORLD_WORLD_H

#include "base/thread_pool.h"
#include "io/camera_path.h"
#include "io/load_monitor.h"
#include "world/extras.h"
#include "world/physical.h"

#include <hither/hither.h>
#include <hither/io.h>

typedef struct world world;

typedef struct world_camera {
    bool given; /* False: frame the whole scene. */
    hi_vec3 eye, at, up;
    double fov;          /* Degrees; 0 if not given. */
    double ortho_height; /* 0 for perspective. */
    double near, far;    /* 0 if not given. */
} world_camera;

typedef struct world_info {
    bool is_model_file;
    hi_vec3 up; /* The axis that stands upright: z for STL. */
    world_camera camera;
    const camera_path *tour; /* May be NULL. */
    bool animated;
    /* As scene files of version 1 expect: by its first pose, and whole unless it is foggy. */
    bool frames_plainly;
    /* The look that the world asks for: all but the target and the view. Its pointers stay valid,
     * and follow world_set_time. `bloom` and `mirror_level` hold for when those extras are on. */
    hi_frame_desc look;
    bool extras[EXTRA_COUNT];
    physical_light physical; /* Takes the place of look.lighting under HI_SHADE_PBR. */
} world_info;

/* Among what a model file offers, each by name or by number from 0. NULL leaves it to the file. */
typedef struct world_choices {
    const char *animation; /* Also "none" or "all". */
    const char *variant, *camera;
    bool smooth_facets; /* As the older shadings draw a glTF mesh that has no normals. */
} world_choices;

/* Adds the name and size of its models' largest texture to an error, if it is one of memory. */
void world_blame_texture(const world *source, hi_error *error);

/* `name` is a built-in scene, a scene file or a model file. `monitor` may be NULL. The error
 * names the file, the place and the cause. */
world *world_load(const char *name, load_monitor *monitor, hi_error *error);
/* The same. In a scene file the choices hold for each placed model that offers them. */
world *world_load_with(const char *name, world_choices choices, load_monitor *monitor,
                       hi_error *error);
void world_destroy(world *loaded);
/* Whether `name` is a built-in scene or a readable file. Loads nothing. */
bool world_exists(const char *name, hi_error *error);

/* Ask again after each world_set_time: the answer may change. */
const hi_scene *world_scene(const world *loaded);
/* For adding to it what is no part of the world. */
hi_scene *world_edit_scene(world *loaded);
const world_info *world_describe(const world *loaded);
/* Poses nodes and lights. The result depends on `seconds` alone. */
void world_set_time(world *loaded, double seconds);
/* The same, with the work shared out among `threads` unless that is NULL. */
void world_set_time_on(world *loaded, double seconds, thread_pool *threads);

/* Moves all that ever moves, so that the scene can tell it from what stands still, and ends at time
 * 0. Returns the time that it was. */
double world_stir(world *loaded);

/* The box to frame: around the world at time 0, and all that its models' animations sweep through.
 */
hi_box world_reach(world *loaded);
/* Shows `visit` that many poses, spread over the models' animations from time 0, or one if none
 * plays. It stops and fails when `visit` does. */
typedef bool pose_visitor(void *context, const hi_scene *scene);
bool world_visit_poses(world *loaded, size_t count, pose_visitor *visit, void *context);

/* Of the model that has the most animations. */
typedef struct world_animation {
    size_t choices;
    hi_animation_info playing;
} world_animation;

world_animation world_describe_animation(const world *loaded);
/* As world_choices.animation. It fails only if memory is short. */
bool world_play(world *loaded, const char *animation, hi_error *error);

/* Text that belongs beside a point of a panel's scene. */
typedef struct world_label {
    hi_vec3 point; /* Centre the text here; leave it out if the point is outside the view. */
    hi_color color;
    char text[32]; /* ASCII, one line. */
} world_label;

/* A world that teaches lays out its own frame. The program draws the panels in order, each as one
 * viewport with world_info.look, then their labels and captions. A camera that the user sets or
 * steers shows world_scene() alone instead. Pointers are valid until the next world_set_time. */
typedef struct world_panel {
    hi_rect viewport;
    const hi_scene *scene;
    hi_mat4 view; /* World to clip space, for the shape of `viewport`. */
    world_camera
        camera; /* If given, the same view as an ordinary camera, for the user to take over. */
    char caption[96];          /* ASCII, one line, for the bottom of the panel; may be empty. */
    const world_label *labels; /* Where two would overlap, the earlier gives way. */
    size_t label_count;
} world_panel;

/* 0 for an ordinary world. Together the panels cover the frame. */
size_t world_panel_count(const world *loaded);
/* Panel `index` of a frame of that size, at the current time. Returns false if the frame is too
 * small to give it a pixel. */
bool world_panel_at(const world *loaded, size_t index, int32_t width, int32_t height,
                    world_panel *panel);

typedef struct builtin_scene {
    const char *name, *summary;
} builtin_scene;

/* NULL past the last. The first is the default demo. */
const builtin_scene *world_builtin(size_t index);

#endif
