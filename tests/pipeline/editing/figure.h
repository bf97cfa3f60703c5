/* A closed, lumpy ball of radius about 1 with a seeded rig, and what a pose makes of it in doubles.
 */
#ifndef HITHER_TESTS_PIPELINE_EDITING_FIGURE_H
#define HITHER_TESTS_PIPELINE_EDITING_FIGURE_H

#include "pipeline/chooser.h"

#define FIGURE_JOINTS 40
#define FIGURE_TARGETS 3

typedef struct figure_kind {
    int32_t side;        /* It has twice the square of this in triangles. */
    size_t weight_count; /* For each vertex; 0 for no skin. */
    size_t target_count;
    uint64_t rig_seed;
    uint64_t shape_seed, paint_seed; /* For positions, normals and tangents; and for the rest. */
} figure_kind;

/* `desc` points into the figure, and its two parts share `indices` out in order. */
typedef struct figure {
    hi_mesh_desc desc;
    hi_part_desc parts[2];
    hi_rig_desc rig;
    hi_morph_desc targets[FIGURE_TARGETS];
    size_t triangle_count;
    uint32_t *indices;
    double *positions;
    float *normals, *tangents, *uvs, *weights, *offsets;
    uint8_t *colors;
    uint16_t *joints;
} figure;

typedef struct figure_pose {
    hi_mat4 joints[FIGURE_JOINTS];
    double weights[FIGURE_TARGETS];
} figure_pose;

figure *figure_create(figure_kind kind);
void figure_destroy(figure *shape);

figure_pose rest_pose(void);
/* A `vigour` of 1 leaves the middle of the ball inside it. */
figure_pose random_pose(chooser *choices, double vigour);
hi_pose_desc pose_desc_of(figure_kind kind, const figure_pose *pose);
/* The same in that pose, with no rig. */
figure *figure_baked(figure_kind kind, const figure_pose *pose);

hi_vec3 figure_position(const figure *shape, size_t vertex);

#endif
