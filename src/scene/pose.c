#include "scene/pose.h"

#include "base/error.h"
#include "base/memory.h"
#include "math/quantize.h"

#include <string.h>

/* Leaves room to square and multiply positions without overflow. */
#define FARTHEST 1e100
/* A joint_matrix has room for entries up to 2, and the rest for rounding. */
#define LARGEST_ENTRY 1.9
/* A joint's share in a normal goes with its size, but a far smaller one must keep some bits. */
#define WIDEST_SIZE_RATIO 8

static double longest_component(hi_vec3 v)
{
    return fmax(fabs(v.x), fmax(fabs(v.y), fabs(v.z)));
}

/* Around all that the morphs together may add to a vertex. */
static hi_box morph_reach(const mesh_pose *pose)
{
    const mesh_rig *rig = pose->source->rig;
    hi_box sum = {{0, 0, 0}, {0, 0, 0}};
    for (size_t i = 0; i < rig->target_count; i++) {
        const hi_box *own = &rig->targets[i].reach;
        const double weight = pose->weights[i];
        sum.min = hi_vec3_add(sum.min, hi_vec3_scale(weight < 0 ? own->max : own->min, weight));
        sum.max = hi_vec3_add(sum.max, hi_vec3_scale(weight < 0 ? own->min : own->max, weight));
    }
    return sum;
}

static bool moves_something(const mesh_rig *rig, size_t joint)
{
    return rig->joint_boxes[joint].min.x <= rig->joint_boxes[joint].max.x;
}

static double largest_entry(const hi_mat4 *matrix)
{
    double largest = 0;
    for (int32_t i = 0; i < 9; i++) {
        largest = clamp_real(fabs(matrix->m[i / 3][i % 3]), largest, INFINITY);
    }
    return largest;
}

/* A vertex is a mix of the places that its joints give it, and so lies within their boxes. */
static hi_box posed_bounds(const mesh_pose *pose, hi_box reach, double *largest)
{
    const mesh_rig *rig = pose->source->rig;
    hi_box bounds = hi_box_empty();
    for (size_t joint = 0; joint <= rig->joint_count; joint++) {
        if (moves_something(rig, joint)) {
            const hi_box *own = &rig->joint_boxes[joint];
            const centered_box moved =
                box_through(&pose->joints[joint], (hi_box){hi_vec3_add(own->min, reach.min),
                                                           hi_vec3_add(own->max, reach.max)});
            bounds = hi_box_include(bounds, hi_vec3_sub(moved.center, moved.radius));
            bounds = hi_box_include(bounds, hi_vec3_add(moved.center, moved.radius));
            *largest = fmax(*largest, largest_entry(&pose->joints[joint]));
        }
    }
    return bounds;
}

/* `largest` is the largest entry of any joint. Directions are scaled down by that, and then
 * fit a half however a joint stretches them. */
static joint_matrix joint_between(const hi_mat4 *joint, mesh_grid from, mesh_grid to,
                                  double largest)
{
    const hi_vec3 moved = hi_vec3_sub(hi_mat4_point(*joint, from.origin), to.origin);
    const double offset[3] = {moved.x, moved.y, moved.z};
    const double size = clamp_real(WIDEST_SIZE_RATIO * largest_entry(joint), 0, largest);
    const double to_unit = size > 1 / FARTHEST ? 1 / size : 0;
    joint_matrix result;
    for (int32_t row = 0; row < 3; row++) {
        unit14 turn[3];
        for (int32_t column = 0; column < 3; column++) {
            result.m[row][column] = quantize(joint->m[row][column] * (from.step / to.step),
                                             RATIO_ONE, -LARGEST_ENTRY, LARGEST_ENTRY);
            turn[column] = quantize(joint->m[row][column] * to_unit, UNIT_ONE, -1, 1);
        }
        result.turn[row][0] = pair16_of(turn[0], turn[1]);
        result.turn[row][1] = pair16_of(turn[2], 0);
        result.offset[row] =
            round_to_int64(clamp_real(offset[row] / to.step + 0.5, -0x1p32, 0x1p32) * RATIO_ONE);
    }
    return result;
}

static void weigh_morphs(mesh_pose *pose, double step)
{
    const mesh_rig *rig = pose->source->rig;
    for (size_t i = 0; i < rig->target_count; i++) {
        pose->exact.weights[i] =
            (morph_weight){quantize(pose->weights[i] * rig->targets[i].step / step, RATIO_ONE,
                                    -LARGEST_ENTRY, LARGEST_ENTRY),
                           quantize(pose->weights[i], 1 << MORPH_WEIGHT_BITS, -15, 15)};
    }
}

/* Turns the pose into integers. Morphs get room for twice their reach, so that no weight exceeds 2.
 */
static void plan_pose(mesh_pose *pose)
{
    const hi_mesh *source = pose->source;
    const hi_box reach = morph_reach(pose);
    const double morphs = 2 * (hi_vec3_length(reach.min) + hi_vec3_length(reach.max));
    const double room = morphs / ldexp(source->grid.step, GRID_BITS);
    const int32_t down = room > 0 ? binary_exponent(fmin(1 + room, FARTHEST)) : 0;
    const mesh_grid morphed = {source->grid.origin, ldexp(source->grid.step, down)};
    double largest = 0;
    hi_mesh *shape = &pose->shape;
    shape->bounds = posed_bounds(pose, reach, &largest);
    pose->is_stale = true;
    box_tree_outdate(&shape->cluster_tree);
    pose->is_usable = longest_component(shape->bounds.min) + longest_component(shape->bounds.max) +
                          largest + morphs <
                      FARTHEST;
    if (!pose->is_usable) {
        return;
    }
    shape->grid = grid_around(shape->bounds, largest * morphed.step / LARGEST_ENTRY);
    shape->box = (grid_box){.radius = {1 << GRID_BITS, 1 << GRID_BITS, 1 << GRID_BITS}};
    pose->exact.rest_down = min32(down, 31);
    weigh_morphs(pose, morphed.step);
    for (size_t joint = 0; joint <= source->rig->joint_count; joint++) {
        if (moves_something(source->rig, joint)) {
            pose->exact.joints[joint] =
                joint_between(&pose->joints[joint], morphed, shape->grid, largest);
        }
    }
}

void pose_follow_mesh(mesh_pose *pose)
{
    const hi_mesh *source = pose->source;
    hi_mesh *shape = &pose->shape;
    if (source->cluster_count == 0) {
        return;
    }
    memcpy(shape->words, source->words, source->word_count * sizeof *source->words);
    memcpy(shape->groups, source->groups, source->group_count * sizeof *source->groups);
    for (size_t i = 0; i < source->cluster_count; i++) {
        shape->clusters[i] = source->clusters[i];
        shape->clusters[i].words = shape->words + (source->clusters[i].words - source->words);
        shape->clusters[i].cone = (normal_cone){.spread = UNIT_ONE};
    }
    plan_pose(pose);
}

mesh_pose *pose_create(const hi_mesh *source)
{
    const size_t joints = source->rig->joint_count + 1, targets = source->rig->target_count + 1;
    mesh_pose *pose = memory_allocate(1, sizeof *pose);
    if (pose == NULL) {
        return NULL;
    }
    *pose =
        (mesh_pose){{.clusters = memory_allocate(source->cluster_count + 1, sizeof(mesh_cluster)),
                     .groups = memory_allocate(source->group_count + 1, sizeof(cluster_group)),
                     .words = memory_allocate(source->word_count + 1, sizeof(int32_t)),
                     .cluster_count = source->cluster_count,
                     .group_count = source->group_count,
                     .triangle_count = source->triangle_count},
                    source,
                    {memory_allocate(joints, sizeof(joint_matrix)),
                     memory_allocate(targets, sizeof(morph_weight)), 0},
                    memory_allocate(joints, sizeof(hi_mat4)),
                    .weights = memory_allocate_zeroed(targets, sizeof(double))};
    if (pose->shape.clusters == NULL || pose->shape.groups == NULL || pose->shape.words == NULL ||
        pose->exact.joints == NULL || pose->exact.weights == NULL || pose->joints == NULL ||
        pose->weights == NULL) {
        pose_destroy(pose);
        return NULL;
    }
    for (size_t i = 0; i < joints; i++) {
        pose->joints[i] = hi_mat4_identity();
    }
    pose_follow_mesh(pose);
    return pose;
}

void pose_destroy(mesh_pose *pose)
{
    if (pose == NULL) {
        return;
    }
    box_tree_free(&pose->shape.cluster_tree);
    void *const owned[] = {
        pose->shape.clusters, pose->shape.groups, pose->shape.words, pose->exact.joints,
        pose->exact.weights,  pose->joints,       pose->weights,     pose};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) {
        memory_release(owned[i]);
    }
}

static hi_status validate_count(const char *name, size_t count, const void *values, size_t own,
                                hi_error *error)
{
    if (count != 0 && count != own) {
        return error_set(error, HI_ERROR_ARGUMENT, "pose: %zu %s, but the rig has %zu", count, name,
                         own);
    }
    return count != 0 && values == NULL
               ? error_set(error, HI_ERROR_ARGUMENT, "pose: the %s are NULL", name)
               : HI_OK;
}

hi_status pose_validate(const mesh_pose *pose, const hi_pose_desc *desc, hi_error *error)
{
    if (pose == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "pose: the node has no mesh with a rig");
    }
    const mesh_rig *rig = pose->source->rig;
    if (validate_count("joints", desc->joint_count, desc->joints, rig->joint_count, error) !=
            HI_OK ||
        validate_count("morph weights", desc->morph_weight_count, desc->morph_weights,
                       rig->target_count, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    for (size_t i = 0; i < desc->joint_count; i++) {
        if (!matrix_is_finite(&desc->joints[i])) {
            return error_set(error, HI_ERROR_ARGUMENT, "pose: joint %zu is not finite", i);
        }
    }
    for (size_t i = 0; i < desc->morph_weight_count; i++) {
        if (!isfinite(desc->morph_weights[i])) {
            return error_set(error, HI_ERROR_ARGUMENT, "pose: morph weight %zu is not finite", i);
        }
    }
    return HI_OK;
}

/* False if they were the same. */
static bool copy_if_new(void *to, const void *from, size_t bytes)
{
    const bool is_new = bytes > 0 && memcmp(to, from, bytes) != 0;
    if (is_new) {
        memcpy(to, from, bytes);
    }
    return is_new;
}

bool pose_set(mesh_pose *pose, const hi_pose_desc *desc)
{
    const bool bends =
        copy_if_new(pose->joints, desc->joints, desc->joint_count * sizeof *desc->joints);
    const bool morphs = copy_if_new(pose->weights, desc->morph_weights,
                                    desc->morph_weight_count * sizeof *desc->morph_weights);
    if ((bends || morphs) && pose->shape.cluster_count > 0) {
        plan_pose(pose);
    }
    return bends || morphs;
}
