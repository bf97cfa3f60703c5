/* One model with its camera, ready for both renderers. */
#ifndef HITHER_PEER_WORKLOADS_WORKLOAD_H
#define HITHER_PEER_WORKLOADS_WORKLOAD_H

#include "app/camera/director.h"
#include "gl/scene.h"
#include "settings.h"

typedef struct workload {
    const char *name;
    options flags; /* The user's, with the workload's own near and far. */
    director set;
    int32_t frame_count;
    hi_frame_desc look; /* All of a frame but its target and view. */
    hi_lighting lighting;
    hi_environment *environment; /* NULL unless the workload is physically based. */
    hi_scene *scene;
    gl_scene *peer; /* NULL if the task needs no OpenGL. */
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

/* Free its pixels. */
hi_target new_target(frame_size size);
hi_renderer *new_renderer(hi_isa isa, int32_t threads);

#endif
