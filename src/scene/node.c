#include "scene/node.h"

#include "math/quantize.h"
#include "scene/material.h"
#include "scene/pose.h"
#include "scene/scene.h"

#include <string.h>

static void place_box(hi_node *node)
{
    const centered_box box = box_through(&node->world, node->mesh->bounds);
    node->center = box.center;
    node->radius = box.radius;
}

static bool is_rotation(const hi_vec3 rows[3])
{
    double error = 0;
    for (int32_t i = 0; i < 3; i++) {
        error +=
            fabs(hi_vec3_dot(rows[i], rows[i]) - 1) + fabs(hi_vec3_dot(rows[i], rows[(i + 1) % 3]));
    }
    return error < 1e-4;
}

/* The cofactors are the inverse transpose times the determinant, and exist even when a node is
 * flattened. */
static void place_normals(hi_node *node)
{
    hi_vec3 rows[3];
    for (int32_t i = 0; i < 3; i++) {
        rows[i] = (hi_vec3){node->world.m[i][0], node->world.m[i][1], node->world.m[i][2]};
    }
    hi_vec3 cofactors[3];
    double longest = 0;
    for (int32_t i = 0; i < 3; i++) {
        cofactors[i] = hi_vec3_cross(rows[(i + 1) % 3], rows[(i + 2) % 3]);
        longest = clamp_real(hi_vec3_dot(cofactors[i], cofactors[i]), longest, INFINITY);
    }
    node->mirrored = hi_vec3_dot(rows[0], cofactors[0]) < 0;
    const double scale = longest > 0 ? (node->mirrored ? -1 : 1) / sqrt(longest) : 0;
    for (int32_t i = 0; i < 3; i++) {
        cofactors[i] = hi_vec3_scale(cofactors[i], scale);
        node->normals.m[i][0] = quantize(cofactors[i].x, RATIO_ONE, -1, 1);
        node->normals.m[i][1] = quantize(cofactors[i].y, RATIO_ONE, -1, 1);
        node->normals.m[i][2] = quantize(cofactors[i].z, RATIO_ONE, -1, 1);
    }
    node->normals.stretches = !is_rotation(cofactors);
    node->normals.is_identity = true;
    for (int32_t i = 0; i < 9; i++) {
        node->normals.is_identity &=
            node->normals.m[i / 3][i % 3] == (i / 3 == i % 3 ? RATIO_ONE : 0);
    }
}

/* In the first `columns` columns. */
static bool same_matrix(const hi_mat4 *a, const hi_mat4 *b, int32_t columns)
{
    bool same = true;
    for (int32_t row = 0; row < 4; row++) {
        for (int32_t column = 0; column < columns; column++) {
            same &= a->m[row][column] == b->m[row][column];
        }
    }
    return same;
}

void node_place(hi_node *node)
{
    const hi_mat4 world =
        node->parent ? hi_mat4_mul(node->parent->world, node->local) : node->local;
    /* Normals are the dearest part, and most things that move do not turn. */
    const bool keeps_normals = node->drawable && same_matrix(&world, &node->world, 3);
    node->world = world;
    box_tree_outdate(&node->owner->node_tree);
    node->is_hidden = node->hides || (node->parent != NULL && node->parent->is_hidden);
    node->drawable = node->mesh && node->mesh->cluster_count > 0 && matrix_is_finite(&world) &&
                     !node->is_hidden && (node->pose == NULL || node->pose->is_usable);
    if (node->drawable) {
        place_box(node);
    }
    if (node->drawable && !keeps_normals) {
        place_normals(node);
    }
}

/* Walks without recursion, since a tree may be as deep as it is large. */
static hi_node *next_below(const hi_node *root, const hi_node *node)
{
    if (node->first_child != NULL) {
        return node->first_child;
    }
    while (node != root && node->next_sibling == NULL) {
        node = node->parent;
    }
    return node == root ? NULL : node->next_sibling;
}

uint32_t node_caster_change(const hi_node *node)
{
    return !node->casts_shadow ? 0 : node->has_moved ? CASTER_MOVED : ANY_CASTER_MOVED;
}

uint32_t node_reshape(hi_node *node)
{
    const uint32_t change = node_caster_change(node);
    node_place(node);
    node->has_moved = true;
    return change;
}

uint32_t node_place_branch(hi_node *node)
{
    uint32_t change = 0;
    for (hi_node *moved = node; moved != NULL; moved = next_below(node, moved)) {
        change |= node_reshape(moved);
    }
    return change;
}

uint32_t node_move(hi_node *node, const hi_mat4 *local)
{
    if (same_matrix(local, &node->local, 4)) {
        return 0;
    }
    node->local = *local;
    return node_place_branch(node);
}

bool node_would_cast_shadow(const hi_node *node)
{
    return node->source != NULL &&
           (node->material != NULL ? node->material->casts_shadow : node->source->casts_shadow);
}

bool node_lies_below(const hi_node *node, const hi_node *above)
{
    do {
        node = node->parent;
    } while (node != NULL && node != above);
    return node != NULL;
}

hi_mat4 hi_node_world_transform(const hi_node *node)
{
    return node->world;
}

hi_node *hi_node_parent(const hi_node *node)
{
    return node->parent;
}
