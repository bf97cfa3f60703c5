/* One model with its camera, ready for both renderers. */
#ifndef HITHER_PEER_WORKLOADS_WORKLOAD_H
#define HITHER_PEER_WORKLOADS_WORKLOAD_H

#include "app/camera/director.h"
#include "gl/crowd.h"
#include "gl/scene.h"
#include "settings.h"
#include "world/cast.h"

typedef struct workload {
    const char *name;
    options flags; /* The user's, with the workload's own near and far. */
    director set;
    int32_t frame_count;
    hi_frame_desc look; /* All of a frame but its target and view. */
    hi_lighting lighting;
    hi_environment *environment; /* NULL unless the workload is physically based. */
    hi_scene *scene;
    hi_model *opened;
    world_cast crowd; /* Empty, unless it is that workload. */
    double time;      /* Of the latest workload_frame. */
    /* One of these, unless the task needs no OpenGL. */
    gl_scene *peer;
    gl_crowd *peer_crowd;
} workload;

/* The suite's workloads; NULL past the last. */
const char *workload_name(size_t index);
/* True if it is drawn with HI_SHADE_PBR, whatever --shade says. */
bool workload_is_physical(const char *name);
/* False if it needs a model that is not at hand. */
bool workload_available(const char *name);

/* `name` is a workload of the suite or a model file. */
workload *workload_open(const char *name, const settings *chosen);
void workload_close(workload *load);

hi_frame_desc workload_frame(workload *load, int32_t index, hi_target target);
void workload_render(const workload *load, hi_renderer *renderer, const hi_frame_desc *frame);
/* The same frame by OpenGL, in one of its ways. */
size_t workload_way_count(const workload *load);
void workload_warm_up_peer(const workload *load, const hi_mat4 *view);
void workload_render_peer(const workload *load, size_t way, const hi_mat4 *view);

/* Free its pixels. */
hi_target new_target(frame_size size);
hi_renderer *new_renderer(hi_isa isa, int32_t threads);

#endif
