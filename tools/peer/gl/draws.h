/* A scene's draw calls: choosing those in view, ordering them, and handing them to OpenGL. */
#ifndef HITHER_PEER_GL_DRAWS_H
#define HITHER_PEER_GL_DRAWS_H

#include "gl/mesh.h"
#include "gl/pbr/maps.h"
#include "gl/shaders.h"

/* Only physically based draws have programs for more than the first. */
typedef enum gl_pass {
    PASS_FORWARD,
    PASS_DEPTH,
    PASS_AFTER_DEPTH, /* As PASS_FORWARD, but the depth has already settled the cut-outs. */
    PASS_STORE,       /* Writes the surface, to be lit later. */
    PASS_COUNT,
} gl_pass;

typedef struct gl_material {
    GLuint texture;
    gl_maps maps; /* Empty unless it is physically based; `texture` is then their colour. */
    float tint[4], cutoff;
    bool culled;
    uint32_t features;
} gl_material;

/* One part of one node. */
typedef struct draw {
    const gl_program *programs[PASS_COUNT];
    const gl_material *material;
    const gl_part *part;
    bool mirrored;
    hi_mat4 to_world;
    float normal_matrix[9];
    float light[3]; /* In the space of the normals that the shader sees. */
} draw;

typedef struct chosen_draw {
    const draw *call;
    float to_clip[16];
    double distance;
} chosen_draw;

typedef struct draw_list {
    draw *draws;
    chosen_draw *chosen; /* Has room for all the draws. */
    size_t count, chosen_count;
    float to_viewer[9]; /* Takes a pixel's (x, y, 1) to the direction toward the viewer. */
} draw_list;

#define INDICES_PER_FLUSH (3 * 20000)

/* Sets the matrix and the distance. False if the box is out of view. */
bool draws_place(const hi_mat4 *view, const hi_mat4 *to_world, hi_box box, chosen_draw *placed);
/* Chooses those in view, or without `cull` all, in the scene's order. */
void draws_choose(draw_list *list, const hi_mat4 *view, bool cull);
/* Puts the chosen ones in order from front to back. */
void draws_sort(draw_list *list);
/* With `flush`, llvmpipe's threads start on each batch while the caller transforms the next. */
void draws_submit(const draw_list *list, gl_pass pass, bool flush);

#endif
