/* The kernels that read a cluster. */
#include "kernels/trial.h"

static mesh_cluster random_cluster(trial *run)
{
    mesh_cluster cluster = {.vertex_count = (uint8_t)trial_length(run, CLUSTER_VERTICES),
                            .primitive_count = (uint8_t)trial_length(run, CLUSTER_PRIMITIVES),
                            .attributes = HAS_NORMALS | HAS_COLORS | HAS_BITANGENTS,
                            .uv_sets = 1};
    cluster.words =
        trial_allocate(run, (cluster_word_count(&cluster) + CLUSTER_VERTICES) * sizeof(int32_t));
    for (int32_t i = 0; i < 3 * cluster.vertex_count; i++) {
        cluster.words[i] = trial_int(run, -(1 << GRID_BITS), 1 << GRID_BITS);
    }
    return cluster;
}

static void record_rows(trial *run, const int32_t *first, int32_t rows, size_t stride,
                        int32_t count)
{
    for (int32_t row = 0; row < rows; row++) {
        trial_record(run, first + (size_t)row * stride, (size_t)count * sizeof *first);
    }
}

static void try_projection(trial *run, const mesh_cluster *cluster)
{
    const int32_t count = cluster->vertex_count;
    const int32_t shrink = trial_int(run, 1, 31);
    clip_matrix matrix = {.slack = trial_int(run, 0, INT32_MAX)};
    for (int32_t i = 0; i < CLIP_AXES * 3; i++) {
        matrix.m[i / 3][i % 3] = trial_int(run, -INT32_MAX, INT32_MAX) >> shrink;
        matrix.offset[i / 3] = (int64_t)random_bits(&run->random) >> (shrink + 3);
    }
    clip_vertices *clip = trial_allocate(run, sizeof *clip);
    CALL(run, transform, &matrix, cluster, clip);
    record_rows(run, (const int32_t *)clip, 2 * CLIP_AXES, CLUSTER_VERTICES, count);
    int32_t *codes = trial_allocate(run, CLUSTER_VERTICES * sizeof *codes);
    CALL(run, outcodes, clip, count, matrix.slack, codes);
    record_rows(run, codes, 1, 0, count);
    viewport_map viewport = {.guard_bits = trial_int(run, 14, 21),
                             .center_x = -77,
                             .center_y = 1 << 20,
                             .depth_offset = DEPTH_FAR};
    viewport.depth_scale = trial_int(run, 0, RATIO_ONE);
    screen_vertices *screen = trial_allocate(run, sizeof *screen);
    CALL(run, divide, clip, count, &viewport, screen);
    for (int32_t i = 0; i < count * RECORD_FIELDS; i++) {
        const int32_t word = screen_word(run->kernels, (screen_field)(i / count), i % count);
        trial_record(run, &screen->places.word[word], sizeof(int32_t));
    }
    record_rows(run, screen->snapped_by, 1, 0, count);
}

static void try_attributes(trial *run, const mesh_cluster *cluster)
{
    normal_matrix matrix = {.stretches = run->seed % 2 == 0, .is_identity = run->seed % 6 == 1};
    for (int32_t i = 0; i < 9; i++) {
        matrix.m[i / 3][i % 3] = trial_int(run, -RATIO_ONE, RATIO_ONE);
    }
    channel_table *table = trial_allocate(run, sizeof *table);
    const int32_t *rows = (const int32_t *)table;
    CALL(run, face_normals, cluster, cluster_triangles(cluster), cluster->primitive_count, &matrix,
         table);
    record_rows(run, rows, 3, TRIANGLE_SLOTS, cluster->primitive_count);
    CALL(run, vertex_normals, cluster, &matrix, table);
    record_rows(run, rows, 3, TRIANGLE_SLOTS, cluster->vertex_count);
    const hi_node node = {.mirrored = run->seed % 3 == 0, .normals = matrix};
    const plane_inputs uvs = {.u = cluster_uvs(cluster, 0, 0), .v = cluster_uvs(cluster, 0, 1)};
    bitangent *bitangents = trial_allocate(run, TRIANGLE_SLOTS * sizeof *bitangents);
    CALL(run, vertex_bitangents, cluster, &node, bitangents);
    record_rows(run, bitangents, 1, 0, cluster->vertex_count);
    CALL(run, face_bitangents, cluster, &node, cluster_triangles(cluster), cluster->primitive_count,
         &uvs, bitangents);
    record_rows(run, bitangents, 1, 0, cluster->primitive_count);
    CALL(run, sunlight, table, cluster->vertex_count, (unit14[]){9459, -9459, 9459});
    record_rows(run, table->channel[CHANNEL_GAIN], 1, TRIANGLE_SLOTS, cluster->vertex_count);
    CALL(run, vertex_colors, cluster, run->seed % 3 == 0 ? GAINS_GREY : GAINS_COLOR,
         (color_use)(run->seed % 5 % 3), table);
    record_rows(run, rows, MAX_CHANNELS, TRIANGLE_SLOTS, cluster->vertex_count);
}

static void try_skewer(trial *run, const mesh_cluster *cluster)
{
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const int32_t a = trial_int(run, 0, cluster->vertex_count - 1);
        const int32_t b = trial_int(run, 0, cluster->vertex_count - 1);
        cluster_triangles(cluster)[i] = triangle_of(a, b, i % cluster->vertex_count, i);
    }
    const int32_t along = trial_int(run, 0, 2);
    grid_line line = {.axes = {(along + 1) % 3, (along + 2) % 3, along}};
    for (int32_t i = 0; i < 2; i++) {
        line.slope[i] = trial_int(run, -RATIO_ONE, RATIO_ONE);
        line.low[i] = trial_int(run, -(1 << GRID_BITS), 1 << GRID_BITS);
        line.high[i] = line.low[i] + trial_int(run, 0, 1 << GRID_BITS);
    }
    triangle_word *kept = trial_allocate(run, CLUSTER_PRIMITIVES * sizeof *kept);
    int32_t count = 0;
    CALL_FOR(count, run, skewer, &line, cluster, kept);
    trial_record(run, &count, sizeof count);
    record_rows(run, kept, 1, 0, count);
}

enum { TRIAL_JOINTS = 10, TRIAL_TARGETS = 4 };

static deformation random_deformation(trial *run)
{
    const deformation pose = {trial_allocate(run, TRIAL_JOINTS * sizeof(joint_matrix)),
                              trial_allocate(run, TRIAL_TARGETS * sizeof(morph_weight)),
                              (int32_t)(run->seed % 7 == 0 ? 31 : run->seed % 3)};
    for (int32_t i = 0; i < 3 * TRIAL_JOINTS; i++) {
        joint_matrix *joint = &pose.joints[i / 3];
        unit14 turn[3];
        for (int32_t column = 0; column < 3; column++) {
            joint->m[i % 3][column] = trial_int(run, -RATIO_ONE / 2, RATIO_ONE / 2);
            turn[column] = trial_int(run, -UNIT_ONE, UNIT_ONE);
        }
        joint->turn[i % 3][0] = pair16_of(turn[0], turn[1]);
        joint->turn[i % 3][1] = pair16_of(turn[2], 0);
        joint->offset[i % 3] >>= 5;
    }
    for (int32_t i = 0; i < TRIAL_TARGETS; i++) {
        pose.weights[i].position = trial_int(run, -1, 1) * (RATIO_ONE / 9);
        pose.weights[i].normal = trial_int(run, -1, 1) * (3 << MORPH_WEIGHT_BITS);
    }
    return pose;
}

/* Zeros come singly and in runs, since a vector of them is skipped. What follows the arrays is
 * noise. */
static cluster_rig random_rig(trial *run, int32_t count)
{
    static const int32_t joints[TRIAL_JOINTS] = {3, 9, 0, 7, 1, 8, 2, 6, 4, 5};
    static const int32_t targets[TRIAL_TARGETS] = {2, 0, 3, 1};
    const int32_t joint_count = trial_int(run, 1, TRIAL_JOINTS);
    const int32_t target_count = trial_int(run, 0, TRIAL_TARGETS);
    const int32_t offset_count = target_count * MORPH_ARRAYS * count;
    ratio30 *weights =
        trial_allocate(run, (size_t)(joint_count * count + CLUSTER_VERTICES) * sizeof *weights);
    int32_t *offsets =
        trial_allocate(run, (size_t)(offset_count + CLUSTER_VERTICES) * sizeof *offsets);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        ratio30 left = RATIO_ONE;
        for (int32_t k = joint_count - 1; k >= 0; k--) {
            const bool moves = (vertex / 20 + k) % 3 != 0;
            weights[k * count + vertex] = k == 0 ? left : trial_int(run, 0, moves ? left : 0);
            left -= weights[k * count + vertex];
        }
    }
    for (int32_t i = 0; i < offset_count; i++) {
        offsets[i] = i % count % 5 == 0 || i % count / 16 == 1 ? 0 : offsets[i];
    }
    return (cluster_rig){joint_count, target_count, joints, targets, weights, offsets};
}

static void try_deforming(trial *run, mesh_cluster rest)
{
    static const uint8_t attributes[] = {0, HAS_NORMALS, HAS_NORMALS | HAS_BITANGENTS};
    rest.attributes = attributes[run->seed % 3];
    const deformation pose = random_deformation(run);
    const cluster_rig rig = random_rig(run, rest.vertex_count);
    const size_t bytes = cluster_word_count(&rest) * sizeof(int32_t);
    mesh_cluster posed = rest;
    posed.words = trial_allocate(run, bytes);
    CALL(run, deform, &pose, &rest, &rig, &posed);
    trial_record(run, posed.words, bytes);
    trial_record(run, &posed.box, sizeof posed.box);
}

void try_geometry(trial *run)
{
    const mesh_cluster cluster = random_cluster(run);
    try_projection(run, &cluster);
    try_attributes(run, &cluster);
    try_skewer(run, &cluster);
    try_deforming(run, cluster);
}
