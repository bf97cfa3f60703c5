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

void try_geometry(trial *run)
{
    const mesh_cluster cluster = random_cluster(run);
    try_projection(run, &cluster);
    try_attributes(run, &cluster);
}
