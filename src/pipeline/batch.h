/* What travels down the pipeline: a draw is a cluster of an instance, and batches are what it has
 * become on the screen. */
#ifndef HITHER_PIPELINE_BATCH_H
#define HITHER_PIPELINE_BATCH_H

#include "pipeline/plan.h"

#include <stdatomic.h>

/* A vertex that clipping made, as a mix of the corners of one of the cluster's primitives. */
typedef struct vertex_origin {
    triangle_word primitive;
    ratio30 weight_b, weight_c;
} vertex_origin;

/* Of wires and outlines. */
#define OWN_STROKE_WIDTH SUBPIXEL_ONE

/* How some of a cluster's primitives are to be drawn. */
typedef struct batch_style {
    const hi_material *material;
    facing_rule facing;
    bool plain;           /* The material is the renderer's own; vertex colours do not apply. */
    int8_t recede;        /* See setup_kernel. */
    int16_t stroke_width; /* subpixel; 0 for triangles. */
    bool stroke_is_point;
} batch_style;

typedef struct batch {
    screen_vertices screen;
    const instance *owner;
    const mesh_cluster *cluster;
    const triangle_word *triangles;
    int32_t triangle_count, vertex_count;
    const vertex_origin *origins; /* NULL if the vertices are the cluster's own. */
    batch_style style;
    struct batch *next;
} batch;

typedef struct draw {
    const instance *owner;
    const mesh_cluster *cluster;
    const batch *projected; /* NULL while each tile is left to project the cluster itself. */
    bool may_need_clipping;
    atomic_bool counted; /* Some tile has entered it in the statistics. */
} draw;

static inline const hi_material *material_for(const hi_node *node, const mesh_cluster *cluster)
{
    return node->material != NULL ? node->material : cluster->material;
}

/* The lower number wins at equal depth. */
static inline uint64_t batch_order(const batch *source, triangle_word triangle)
{
    return (uint64_t)source->owner->node->order << 32 |
           cluster_order(source->cluster)[triangle_primitive(triangle)];
}

#endif
