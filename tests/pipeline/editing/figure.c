#include "pipeline/editing/figure.h"

#include <math.h>
#include <stdlib.h>

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (memory == NULL) {
        abort();
    }
    return memory;
}

/* From -1 to 1. Vertices on the seam and at the poles coincide, and so get the same. */
static double wave(hi_vec3 point, uint64_t seed)
{
    chooser choices = {.random = {seed}};
    const hi_vec3 way = choose_vector(&choices, -150, 150);
    return hi_sin(hi_vec3_dot(way, point) + choose_real(&choices, 0, 360));
}

static hi_vec3 waves(hi_vec3 point, uint64_t seed, double height)
{
    return hi_vec3_scale(
        (hi_vec3){wave(point, 3 * seed), wave(point, 3 * seed + 1), wave(point, 3 * seed + 2)},
        height);
}

static void put(float *values, hi_vec3 v)
{
    values[0] = (float)v.x;
    values[1] = (float)v.y;
    values[2] = (float)v.z;
}

static hi_vec3 get(const float *values)
{
    return (hi_vec3){values[0], values[1], values[2]};
}

static void put_position(figure *shape, size_t vertex, hi_vec3 point)
{
    shape->positions[3 * vertex] = point.x;
    shape->positions[3 * vertex + 1] = point.y;
    shape->positions[3 * vertex + 2] = point.z;
}

hi_vec3 figure_position(const figure *shape, size_t vertex)
{
    const double *values = shape->positions + 3 * vertex;
    return (hi_vec3){values[0], values[1], values[2]};
}

/* Weights do not add up to 1, some are 0, and one cap has none. Each target moves only a part. */
static void rig_vertex(figure *shape, figure_kind kind, size_t vertex, hi_vec3 point)
{
    for (size_t k = 0; k < kind.weight_count; k++) {
        const double weight = wave(point, kind.rig_seed + k) + 0.7;
        const size_t at = vertex * kind.weight_count + k;
        shape->weights[at] = weight > 0 && point.y < 0.9 ? (float)weight : 0;
        shape->joints[at] = shape->weights[at] > 0
                                ? (uint16_t)((7 * k + (size_t)(2 * point.x + 2.1)) % FIGURE_JOINTS)
                                : UINT16_MAX;
    }
    for (size_t k = 0; k < kind.target_count; k++) {
        const double share = fmax(wave(point, kind.rig_seed + 50 + k), 0);
        float *offsets = shape->offsets + 3 * (2 * k * shape->desc.vertex_count + vertex);
        put(offsets, waves(point, kind.rig_seed + 60 + k, 0.1 * share));
        put(offsets + 3 * shape->desc.vertex_count,
            waves(point, kind.rig_seed + 70 + k, 0.2 * share));
    }
}

static void make_vertex(figure *shape, figure_kind kind, int32_t column, int32_t row)
{
    const size_t vertex = (size_t)row * (size_t)(kind.side + 1) + (size_t)column;
    const double u = (double)column / kind.side, v = (double)row / kind.side;
    const hi_vec3 point = {hi_sin(180 * v) * hi_sin(360 * u), hi_cos(180 * v),
                           hi_sin(180 * v) * hi_cos(360 * u)};
    put_position(shape, vertex, hi_vec3_add(point, waves(point, kind.shape_seed, 0.15)));
    const hi_vec3 normal = hi_vec3_unit(hi_vec3_add(point, waves(point, kind.shape_seed + 1, 0.2)));
    put(shape->normals + 3 * vertex, normal);
    put(shape->tangents + 4 * vertex,
        hi_vec3_unit(hi_vec3_cross(
            normal, hi_vec3_cross((hi_vec3){hi_cos(360 * u), 0, -hi_sin(360 * u)}, normal))));
    shape->tangents[4 * vertex + 3] = kind.shape_seed % 2 == 0 ? 1 : -1;
    shape->uvs[2 * vertex] = (float)(u * (double)(1 + kind.paint_seed % 5) - 0.77);
    shape->uvs[2 * vertex + 1] = (float)(v * 1.3 + 0.1 * wave(point, kind.paint_seed));
    /* One side is grey and opaque, which has a path of its own. */
    for (size_t channel = 0; channel < 4; channel++) {
        const double level = wave(point, kind.paint_seed + (point.x > 0 ? channel : 0));
        shape->colors[4 * vertex + channel] =
            channel == 3 && point.x <= 0 ? 255 : (uint8_t)(228 + 27 * level);
    }
    rig_vertex(shape, kind, vertex, point);
}

static void join_vertices(figure *shape, uint32_t side)
{
    uint32_t *next = shape->indices;
    for (uint32_t quad = 0; quad < side * side; quad++) {
        const uint32_t corner = quad + quad / side;
        const uint32_t steps[6] = {0, side + 1, side + 2, 0, side + 2, 1};
        for (int32_t i = 0; i < 6; i++) {
            *next++ = corner + steps[i];
        }
    }
    const size_t first = 3 * (shape->triangle_count / 3);
    shape->parts[0] = (hi_part_desc){.indices = shape->indices, first};
    shape->parts[1] =
        (hi_part_desc){.indices = shape->indices + first, 3 * shape->triangle_count - first};
}

static void describe(figure *shape, figure_kind kind, size_t count)
{
    for (size_t k = 0; k < kind.target_count; k++) {
        shape->targets[k] = (hi_morph_desc){.positions = shape->offsets + 6 * k * count,
                                            .normals = shape->offsets + (6 * k + 3) * count};
    }
    shape->rig = (hi_rig_desc){.joint_count = kind.weight_count > 0 ? FIGURE_JOINTS : 0,
                               kind.weight_count,
                               shape->joints,
                               shape->weights,
                               shape->targets,
                               kind.target_count};
    shape->desc =
        (hi_mesh_desc){count,
                       shape->positions,
                       shape->normals,
                       shape->uvs,
                       shape->colors,
                       shape->parts,
                       2,
                       shape->tangents,
                       .rig = kind.weight_count + kind.target_count > 0 ? &shape->rig : NULL};
}

figure *figure_create(figure_kind kind)
{
    const size_t side = (size_t)kind.side, count = (side + 1) * (side + 1);
    figure *shape = allocate(1, sizeof *shape);
    *shape = (figure){.triangle_count = 2 * side * side,
                      .indices = allocate(6 * side * side, sizeof(uint32_t)),
                      .positions = allocate(3 * count, sizeof(double)),
                      .normals = allocate(3 * count, sizeof(float)),
                      .tangents = allocate(4 * count, sizeof(float)),
                      .uvs = allocate(2 * count, sizeof(float)),
                      .weights = allocate(kind.weight_count * count, sizeof(float)),
                      .offsets = allocate(6 * kind.target_count * count, sizeof(float)),
                      .colors = allocate(4 * count, sizeof(uint8_t)),
                      .joints = allocate(kind.weight_count * count, sizeof(uint16_t))};
    describe(shape, kind, count);
    join_vertices(shape, (uint32_t)side);
    for (int32_t i = 0; i < (int32_t)count; i++) {
        make_vertex(shape, kind, i % (kind.side + 1), i / (kind.side + 1));
    }
    return shape;
}

void figure_destroy(figure *shape)
{
    void *const owned[] = {
        shape->indices, shape->positions, shape->normals, shape->tangents, shape->uvs,
        shape->weights, shape->offsets,   shape->colors,  shape->joints,   shape};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) {
        free(owned[i]);
    }
}

figure_pose rest_pose(void)
{
    figure_pose pose = {.weights = {0}};
    for (int32_t i = 0; i < FIGURE_JOINTS; i++) {
        pose.joints[i] = hi_mat4_identity();
    }
    return pose;
}

figure_pose random_pose(chooser *choices, double vigour)
{
    figure_pose pose;
    for (int32_t i = 0; i < FIGURE_JOINTS; i++) {
        const hi_vec3 axis = choose_vector(choices, -1, 1);
        const hi_mat4 turn = hi_mat4_rotation(axis, choose_real(choices, 0, 20 * vigour));
        const hi_mat4 grow = hi_mat4_scaling(choose_vector(choices, 0.9, 1 + 0.2 * vigour));
        const hi_mat4 move =
            hi_mat4_translation(choose_vector(choices, -0.1 * vigour, 0.1 * vigour));
        pose.joints[i] = hi_mat4_mul(move, hi_mat4_mul(turn, grow));
    }
    for (int32_t i = 0; i < FIGURE_TARGETS; i++) {
        pose.weights[i] = one_in(choices, 4) ? 0 : choose_real(choices, -0.5 * vigour, vigour);
    }
    return pose;
}

hi_pose_desc pose_desc_of(figure_kind kind, const figure_pose *pose)
{
    return (hi_pose_desc){.joints = pose->joints,
                          kind.weight_count > 0 ? FIGURE_JOINTS : 0,
                          pose->weights,
                          kind.target_count};
}

static hi_mat4 mixed_joints(const figure *shape, size_t vertex, const figure_pose *pose)
{
    const size_t count = shape->rig.weights_per_vertex;
    hi_mat4 sum = {{{0}}};
    double total = 0;
    for (size_t at = vertex * count; at < (vertex + 1) * count; at++) {
        total += shape->weights[at];
    }
    for (size_t at = vertex * count; at < (vertex + 1) * count; at++) {
        for (int32_t i = 0; shape->weights[at] > 0 && i < 16; i++) {
            sum.m[i / 4][i % 4] +=
                shape->weights[at] / total * pose->joints[shape->joints[at]].m[i / 4][i % 4];
        }
    }
    return total > 0 ? sum : hi_mat4_identity();
}

static hi_vec3 carried(hi_mat4 matrix, hi_vec3 way)
{
    const hi_vec4 result = hi_mat4_apply(matrix, (hi_vec4){way.x, way.y, way.z, 0});
    return hi_vec3_unit((hi_vec3){result.x, result.y, result.z});
}

figure *figure_baked(figure_kind kind, const figure_pose *pose)
{
    figure *shape = figure_create(kind);
    for (size_t i = 0; i < shape->desc.vertex_count; i++) {
        hi_vec3 point = figure_position(shape, i), normal = get(shape->normals + 3 * i);
        for (size_t k = 0; k < kind.target_count; k++) {
            const hi_morph_desc *morph = &shape->targets[k];
            point =
                hi_vec3_add(point, hi_vec3_scale(get(morph->positions + 3 * i), pose->weights[k]));
            normal =
                hi_vec3_add(normal, hi_vec3_scale(get(morph->normals + 3 * i), pose->weights[k]));
        }
        const hi_mat4 matrix = mixed_joints(shape, i, pose);
        put_position(shape, i, hi_mat4_point(matrix, point));
        put(shape->normals + 3 * i, carried(matrix, normal));
        put(shape->tangents + 4 * i, carried(matrix, get(shape->tangents + 4 * i)));
    }
    shape->desc.rig = NULL;
    return shape;
}
