/* What the generated models are built from. */
#ifndef HITHER_PEER_WORKLOADS_PIECES_H
#define HITHER_PEER_WORKLOADS_PIECES_H

#include "base/random.h"
#include "io/model/model.h"

/* Mesh i has material i, which has texture i if there are textures. */
model new_model(size_t mesh_count, size_t node_count, bool textured);
void add_node(model *made, int32_t mesh, hi_vec3 centre, hi_vec3 scale);

/* Empty, with room for this much. */
model_mesh new_mesh(size_t vertex_count, size_t quad_count, int32_t material);
void add_vertex(model_mesh *mesh, hi_vec3 position, hi_vec3 normal);
void add_quad(model_mesh *mesh, uint32_t a, uint32_t b, uint32_t c, uint32_t d);

/* The cube from -1 to 1. `facing` is 1 to be seen from outside, and -1 from inside. */
model_mesh make_cube(double facing, float repeats, int32_t material);

/* Along each side of make_tiles' picture. A tile's first eighth, across and down, is its joint. */
enum { TILES = 8 };
/* Grainy tiles with dark joints: detail at every mip level. */
image make_tiles(int32_t side, random_state *random);

#endif
