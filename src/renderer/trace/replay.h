/* One tile of a frame, drawn again and kept for questions, and the files that ask them. */
#ifndef HITHER_RENDERER_TRACE_REPLAY_H
#define HITHER_RENDERER_TRACE_REPLAY_H

#include "pipeline/tile_state.h"
#include "renderer/frame_plan.h"
#include "renderer/prelude.h"
#include "renderer/trace/trace.h"

typedef struct replay {
    worker self;
    frame_plan plan;
    frame_plan trial; /* A copy that may be changed, and which the worker follows. */
    const hi_frame_desc *desc;
    pipeline *stages;
    prelude prelude;
    mirror_rig dimmed_mirror; /* For the trial. */
    buffer dimmed_texels;
    argb *row; /* Takes all rows that the tile writes. */
    int32_t x, y;
    size_t tile_number;
    int32_t block, pixel; /* Its place in the tile, and in that block. */
} replay;

/* One triangle's claim on the pixel. */
typedef struct layer {
    block depths;        /* Of a blended one. */
    const batch *source; /* NULL for none. */
    triangle_word word;
    fragment covered; /* With slot 0. */
    bool is_blended;
    int32_t alpha; /* Out of 255. */
    int64_t depth_sum;
} layer;

/* replay.c. NULL if memory ran out. Later failures show in `self.out_of_memory`. */
replay *replay_create(const hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                      int32_t x, int32_t y);
void replay_destroy(replay *again);
/* Makes the trial the frame's own plan again. */
void replay_reset(replay *again);
/* These follow the trial, and return the pixel. The second shades just one layer of a drawn tile.
 */
argb replay_draw(replay *again);
argb replay_shade(replay *again, const layer *chosen);

/* layers.c */
layer choose_layer(replay *again, pixel_trace *trace);
/* journey.c */
void trace_journey(const replay *again, const layer *chosen, traced_journey *journey);
/* surface.c. It needs the journey. */
void trace_surface(replay *again, const layer *chosen, pixel_trace *trace);
/* terms.c. It needs the material. */
void trace_light(replay *again, const layer *chosen, pixel_trace *trace);

static inline int32_t layer_field(const replay *again, const layer *chosen, int32_t corner,
                                  screen_field field)
{
    const int32_t vertex = triangle_corner(chosen->word, corner);
    return chosen->source->screen.places.word[screen_word(again->plan.pass.kernels, field, vertex)];
}

/* As its cluster holds it: neither clipped nor turned. */
static inline triangle_word layer_primitive(const layer *chosen)
{
    return cluster_triangles(chosen->source->cluster)[triangle_primitive(chosen->word)];
}

#endif
