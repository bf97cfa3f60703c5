/* One node's pose of a mesh with a rig. It owns a copy of the mesh, which the pipeline draws like
 * any other. Setting the pose gives the copy its bounds; a frame later moves its vertices. */
#ifndef HITHER_SCENE_POSE_H
#define HITHER_SCENE_POSE_H

#include "scene/mesh.h"

/* From a morphed vertex to the posed mesh's grid: (m . vertex + offset) >> RATIO_BITS. */
typedef struct joint_matrix {
    ratio30 m[3][3];
    pair16 turn[3][2]; /* For directions, unit14, paired as a normal is. */
    int64_t offset[3];
} joint_matrix;

#define MORPH_WEIGHT_BITS 11

typedef struct morph_weight {
    ratio30 position; /* It also changes the grid. */
    int32_t normal;   /* With MORPH_WEIGHT_BITS. */
} morph_weight;

typedef struct deformation {
    joint_matrix *joints;
    morph_weight *weights;
    int32_t rest_down; /* A vertex is first shifted down by this, to make room for its morphs. */
} deformation;

typedef struct mesh_pose {
    hi_mesh shape;
    const hi_mesh *source;
    deformation exact;
    hi_mat4 *joints;
    double *weights;
    bool is_usable; /* False if it reaches beyond all numbers. */
    bool is_stale;  /* The shape's vertices and inner boxes are not yet in the pose. */
} mesh_pose;

/* NULL when memory runs out. */
mesh_pose *pose_create(const hi_mesh *source);
/* Accepts NULL. */
void pose_destroy(mesh_pose *pose);

/* `pose` may be NULL, which is an error. */
hi_status pose_validate(const mesh_pose *pose, const hi_pose_desc *desc, hi_error *error);
/* Takes a valid descriptor. False if that changes nothing. */
bool pose_set(mesh_pose *pose, const hi_pose_desc *desc);
/* For when the source's vertices have changed. */
void pose_follow_mesh(mesh_pose *pose);

#endif
