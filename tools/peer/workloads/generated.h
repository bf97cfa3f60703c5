/* Models that need no file. Each stresses one end of a renderer. Free them with model_free. */
#ifndef HITHER_PEER_WORKLOADS_GENERATED_H
#define HITHER_PEER_WORKLOADS_GENERATED_H

#include "io/model/model.h"

/* Streets run along every multiple of this, in x and in z. */
#define CITY_BLOCK 14.0

/* Triangles of about a pixel: all set-up. */
model generate_torus(int32_t millions);
/* 4,096 textured boxes on a plane: many nodes, most of them hidden from the street. */
model generate_city(void);
/* Twelve textured triangles that face inward: all shading. */
model generate_room(void);
/* Rings of stone, glaze and metal in a tiled room, each with colour, metal/roughness, normal and
 * occlusion maps. */
model generate_gallery(void);

#endif
