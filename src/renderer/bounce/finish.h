/* A cluster's colours, averaged over its textures and vertices. */
#ifndef HITHER_RENDERER_BOUNCE_FINISH_H
#define HITHER_RENDERER_BOUNCE_FINISH_H

#include "math/srgb.h"
#include "scene/cluster.h"

/* Linear. */
typedef struct finish {
    double albedo[3], emission[3];
    double clear; /* The share of a cut-out that is missing. */
} finish;

/* The material's textures must have their sheets. */
finish finish_of(const mesh_cluster *cluster, const hi_material *material,
                 const srgb_tables *tables);

#endif
