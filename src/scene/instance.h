/* A node as one camera sees it. This is where doubles end: the modelling, viewing and projection
 * matrices are composed here and rounded once, and the pipeline sees only the result. */
#ifndef HITHER_SCENE_INSTANCE_H
#define HITHER_SCENE_INSTANCE_H

#include "scene/node.h"

/* The rows of a clip_matrix. Y points down the screen, and DEPTH is w - z. X and Y are scaled so
 * that |x|, |y| <= w is the guard band rather than the viewport. */
enum { CLIP_X, CLIP_Y, CLIP_DEPTH, CLIP_W, CLIP_AXES };

/* From grid_coords to clip_coords. */
typedef struct clip_matrix {
    int32_t m[CLIP_AXES][3];
    clip_coord offset[CLIP_AXES];
    /* The most that rounding `m` can have moved z. The near and far planes yield by this much, so
     * that what lies exactly on them is drawn. */
    clip_coord slack;
} clip_matrix;

/* What the normal-cone test needs, in the mesh's grid. */
typedef struct cone_view {
    /* The ray to point p is (p * eye_weight >> 30) - eye, reversed if front faces are clockwise.
     * The weight is 0 in a parallel view. */
    int32_t eye[3];
    ratio30 eye_weight;
    /* Snapping a vertex at w to the subpixel grid moves it by at most w * snap_reach >> 64. */
    uint64_t snap_reach;
} cone_view;

typedef struct height_form height_form;

typedef struct instance {
    clip_matrix to_clip;
    cone_view cone;
    const hi_node *node;
    const clip_matrix *to_study; /* The camera under study, if there is one. */
    const height_form *height;   /* Over the plane, in a mirror's pass; else NULL. */
} instance;

typedef struct camera {
    hi_mat4 to_clip;     /* From the world, with a clip_matrix's rows. */
    double planes[6][4]; /* The volume, a little widened; inside is positive. */
    int32_t guard_bits;  /* The guard band reaches 2^guard_bits subpixels from the centre. */
} camera;

/* For a viewport of the given size in pixels. */
camera camera_for_viewport(const hi_mat4 *view, int32_t width, int32_t height);
/* With no guard band: the clip planes are those of the view itself. */
camera camera_for_volume(const hi_mat4 *view);

bool camera_may_see(const camera *viewer, const hi_node *node);
/* False if the product is zero or not finite. */
bool compose_clip_matrix(const camera *viewer, const hi_mat4 *world, const mesh_grid *grid,
                         const grid_box *box, clip_matrix *result);
cone_view cone_view_of(const camera *viewer, const clip_matrix *matrix, bool mirrored);

#endif
