/* Morphing and skinning, one vertex a lane. A vertex comes out the same in every cluster that has
 * it, so no crack can open between them. */
#include "base/memory.h"
#include "kernels/corners.h"
#include "kernels/declare.h"

#define MORPHED_NORMAL_BITS 19

/* Directions are unit14, or for a bitangent, about that. */
typedef struct vertex_lanes {
    vint3 position, normal, bitangent;
} vertex_lanes;

typedef struct deform_job {
    const deformation *pose;
    const mesh_cluster *rest;
    const cluster_rig *rig;
} deform_job;

VECTOR_OP vint3 load_three(const int32_t *first, ptrdiff_t count)
{
    return (vint3){v_load(first), v_load(first + count), v_load(first + 2 * count)};
}

VECTOR_OP vint3 add_three(vint3 a, vint3 b)
{
    return (vint3){a.x + b.x, a.y + b.y, a.z + b.z};
}

VECTOR_OP vint3 shifted_down(vint3 a, int32_t count)
{
    return (vint3){a.x >> count, a.y >> count, a.z >> count};
}

VECTOR_OP vint3 load_normal(const int32_t *first, ptrdiff_t count)
{
    const vint xy = v_load(first);
    return (vint3){p_low(xy), xy >> 16, p_low(v_load(first + count))};
}

VECTOR_OP vint3 weighed(vint3 a, vint weight)
{
    return (vint3){v_mul_shift(a.x, weight, RATIO_BITS), v_mul_shift(a.y, weight, RATIO_BITS),
                   v_mul_shift(a.z, weight, RATIO_BITS)};
}

VECTOR_OP vint3 times(vint3 a, vint factor)
{
    return (vint3){a.x * factor, a.y * factor, a.z * factor};
}

/* A normal that no target moves is left alone, as it would be in a cluster that none touches. */
VECTOR_OP void add_morphs(const deform_job *job, int32_t i, vertex_lanes *vertex)
{
    const ptrdiff_t count = job->rest->vertex_count;
    vint3 change = {0};
    for (ptrdiff_t k = 0; k < job->rig->target_count; k++) {
        const morph_weight weight = job->pose->weights[job->rig->targets[k]];
        const int32_t *offsets = job->rig->offsets + k * MORPH_ARRAYS * count + i;
        if ((weight.position | weight.normal) != 0) {
            vertex->position = add_three(
                vertex->position, weighed(load_three(offsets, count), v_splat(weight.position)));
            change = add_three(
                change,
                shifted_down(times(load_normal(offsets + 3 * count, count), v_splat(weight.normal)),
                             MORPH_NORMAL_BITS + MORPH_WEIGHT_BITS - MORPHED_NORMAL_BITS));
        }
    }
    const vint any = change.x | change.y | change.z;
    if (any_bit(any)) {
        const vmask stays = v_equal(any, v_splat(0));
        const vint3 old = vertex->normal;
        const vint3 moved = v_normalize(
            add_three(times(old, v_splat(1 << (MORPHED_NORMAL_BITS - UNIT_BITS))), change));
        vertex->normal = (vint3){v_select(stays, old.x, moved.x), v_select(stays, old.y, moved.y),
                                 v_select(stays, old.z, moved.z)};
    }
}

VECTOR_OP vint placed_along(const joint_matrix *joint, int32_t row, vint3 position)
{
    return w_bits(w_add(w_dot_row(joint->m[row], position), w_splat(joint->offset[row])),
                  RATIO_BITS);
}

/* `weight` has its high half clear. The result is Q28. */
VECTOR_OP vint3 turned(const joint_matrix *joint, vint3 direction, vint weight)
{
    const vint xy = p_join(direction.x, direction.y);
    vint rows[3];
    UNROLLED_FOR (row, 3) {
        rows[row] = p_dot((p_dot(xy, v_splat(joint->turn[row][0])) +
                           p_dot(direction.z, v_splat(joint->turn[row][1]))) >>
                              UNIT_BITS,
                          weight);
    }
    return (vint3){rows[0], rows[1], rows[2]};
}

VECTOR_OP vertex_lanes skinned(const deform_job *job, int32_t i, const vertex_lanes *vertex,
                               uint32_t attributes)
{
    const ptrdiff_t count = job->rest->vertex_count;
    vertex_lanes sum = {0};
    for (ptrdiff_t k = 0; k < job->rig->joint_count; k++) {
        const vint weight = v_load_once(job->rig->weights + k * count + i);
        if (!any_bit(weight)) {
            continue;
        }
        const joint_matrix *joint = &job->pose->joints[job->rig->joints[k]];
        const vint3 placed = {placed_along(joint, 0, vertex->position),
                              placed_along(joint, 1, vertex->position),
                              placed_along(joint, 2, vertex->position)};
        sum.position = add_three(sum.position, weighed(placed, weight));
        if (attributes & HAS_NORMALS) {
            sum.normal =
                add_three(sum.normal, turned(joint, vertex->normal, v_shift_down(weight, 16)));
        }
        if (attributes & HAS_BITANGENTS) {
            sum.bitangent = add_three(sum.bitangent,
                                      turned(joint, vertex->bitangent, v_shift_down(weight, 16)));
        }
    }
    return sum;
}

/* A cluster's arrays lie end to end, so whole vectors are written here first. */
typedef struct posed_arrays {
    VECTOR_ALIGNED grid_coord position[3][CLUSTER_VERTICES];
    int32_t normal[2][CLUSTER_VERTICES];
    bitangent bitangents[CLUSTER_VERTICES];
} posed_arrays;

VECTOR_OP void deform_lanes(const deform_job *job, int32_t i, uint32_t attributes,
                            posed_arrays *posed)
{
    const mesh_cluster *rest = job->rest;
    const vint bytes =
        attributes & HAS_BITANGENTS ? v_load(cluster_bitangents(rest) + i) : v_splat(0);
    vertex_lanes vertex = {
        shifted_down(load_three(cluster_positions(rest, 0) + i, rest->vertex_count),
                     job->pose->rest_down),
        .bitangent = shifted_down(bitangent_direction(bytes), 17)};
    if (attributes & HAS_NORMALS) {
        vertex.normal = load_normal(cluster_normals(rest, 0) + i, rest->vertex_count);
    }
    add_morphs(job, i, &vertex);
    const vertex_lanes moved = skinned(job, i, &vertex, attributes);
    const vint position[3] = {moved.position.x, moved.position.y, moved.position.z};
    UNROLLED_FOR (axis, 3) {
        v_store(posed->position[axis] + i,
                v_clamp(position[axis], -(1 << GRID_BITS), 1 << GRID_BITS));
    }
    if (attributes & HAS_NORMALS) {
        const vint3 normal = v_normalize(moved.normal);
        v_store(posed->normal[0] + i, p_join(normal.x, normal.y));
        v_store(posed->normal[1] + i, normal.z);
    }
    if (attributes & HAS_BITANGENTS) {
        v_store(posed->bitangents + i, bitangent_of(v_normalize(moved.bitangent), bytes >> 31));
    }
}

VECTOR_OP void measure_axis(const grid_coord *values, int32_t count, int32_t axis, grid_box *box)
{
    vint least = v_splat(INT32_MAX);
    vint least_inverse = least;
    for (int32_t i = 0; i < count; i += LANES) {
        const vint some = v_select(v_greater(v_splat(count - i), v_lane()), v_load(values + i),
                                   v_splat(values[0]));
        least = v_min(least, some);
        least_inverse = v_min(least_inverse, ~some);
    }
    grid_box_set_extent(box, axis, v_least(least), ~v_least(least_inverse));
}

VECTOR_OP void deform_all(const deform_job *job, uint32_t attributes, posed_arrays *posed)
{
    for (int32_t i = 0; i < job->rest->vertex_count; i += LANES) {
        deform_lanes(job, i, attributes, posed);
    }
}

/* The last vector overlaps the one before. For so few words, memcpy takes longer to start. */
VECTOR_OP void copy_words(int32_t *to, const int32_t *from, int32_t count)
{
    if (count < LANES) {
        v_store_some((uint8_t *)to, v_load(from), count);
        return;
    }
    UNROLLED for (int32_t i = 0; i < CLUSTER_VERTICES; i += LANES)
    {
        const int32_t first = min32(i, count - LANES);
        v_store(to + first, v_load(from + first));
    }
}

void KERNEL(deform)(const deformation *pose, const mesh_cluster *rest, const cluster_rig *rig,
                    mesh_cluster *result)
{
    const deform_job job = {pose, rest, rig};
    const int32_t count = rest->vertex_count;
    posed_arrays posed;
    /* A crowd's poses are far larger than the cache. */
    prefetch_range(result->words, cluster_triangles(result));
    prefetch_range(cluster_normals(result, 0), cluster_normals(result, 2));
    if ((rest->attributes & (HAS_NORMALS | HAS_BITANGENTS)) == HAS_NORMALS) {
        deform_all(&job, HAS_NORMALS, &posed);
    } else {
        deform_all(&job, rest->attributes, &posed);
    }
    for (int32_t axis = 0; axis < 3; axis++) {
        measure_axis(posed.position[axis], rest->vertex_count, axis, &result->box);
        copy_words(cluster_positions(result, axis), posed.position[axis], count);
    }
    for (int32_t array = 0; (rest->attributes & HAS_NORMALS) != 0 && array < 2; array++) {
        copy_words(cluster_normals(result, array), posed.normal[array], count);
    }
    if (rest->attributes & HAS_BITANGENTS) {
        copy_words(cluster_bitangents(result), posed.bitangents, count);
    }
}
