/* Adding, changing and removing a scene's nodes. */
#include "base/error.h"
#include "scene/holdings.h"
#include "scene/pose.h"

#include <hither/edit.h>

static const char *foreign_handle(const hi_scene *scene, const hi_node_desc *desc)
{
    if (desc->parent != NULL && desc->parent->owner != scene) {
        return "parent";
    }
    if (desc->mesh != NULL && desc->mesh->held.owner != scene) {
        return "mesh";
    }
    return desc->material != NULL && desc->material->held.owner != scene ? "material" : NULL;
}

static void count_uses(hi_scene *scene, const hi_node *node, bool are_new)
{
    mutex_lock(&scene->lock);
    asset_count_user(node->source, are_new);
    asset_count_user(node->material, are_new);
    mutex_unlock(&scene->lock);
}

static size_t groups_of(const hi_mesh *mesh)
{
    return mesh != NULL ? mesh->group_count : 0;
}

/* Numbers run out only after billions of nodes have come and gone. The list has the latest first.
 */
static uint32_t next_order(hi_scene *scene)
{
    if (scene->next_order == UINT32_MAX) {
        scene->next_order = 0;
        for (const hi_node *node = scene->nodes; node != NULL; node = node->next) {
            scene->next_order++;
        }
        uint32_t order = scene->next_order;
        for (hi_node *node = scene->nodes; node != NULL; node = node->next) {
            node->order = --order;
        }
    }
    return scene->next_order++;
}

static void link_node(hi_scene *scene, hi_node *node)
{
    node->next = scene->nodes;
    scene->nodes = node;
    if (node->next != NULL) {
        node->next->previous = node;
    }
    if (node->parent != NULL) {
        node->next_sibling = node->parent->first_child;
        node->parent->first_child = node;
    }
    if (node->next_sibling != NULL) {
        node->next_sibling->previous_sibling = node;
    }
    scene_item *items = scene->items.data;
    node->first_item = scene->item_count;
    for (size_t i = 0; i < groups_of(node->mesh); i++) {
        items[scene->item_count++] = (scene_item){node, &node->mesh->groups[i]};
    }
    scene->triangle_count += node->mesh != NULL ? node->mesh->triangle_count : 0;
    scene->posed_count += node->pose != NULL;
    count_uses(scene, node, true);
}

static hi_node *allocate_node(hi_scene *scene)
{
    hi_node *node = scene->spare_nodes;
    if (node == NULL) {
        return arena_allocate(&scene->node_memory, sizeof *node);
    }
    scene->spare_nodes = node->next;
    return node;
}

hi_node *hi_scene_add_node(hi_scene *scene, const hi_node_desc *desc, hi_error *error)
{
    if (!are_given(scene, desc, error)) {
        return NULL;
    }
    const char *foreign = foreign_handle(scene, desc);
    if (foreign != NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "node: the %s belongs to another scene", foreign);
        return NULL;
    }
    const bool bends = desc->mesh != NULL && desc->mesh->rig != NULL;
    mesh_pose *pose = bends ? pose_create(desc->mesh) : NULL;
    const size_t item_bytes = (scene->item_count + groups_of(desc->mesh)) * sizeof(scene_item);
    hi_node *node = (!bends || pose != NULL) && buffer_reserve(&scene->items, item_bytes)
                        ? allocate_node(scene)
                        : NULL;
    if (node == NULL) {
        pose_destroy(pose);
        error_no_memory(error);
        return NULL;
    }
    *node = (hi_node){.order = next_order(scene),
                      .mesh = bends ? &pose->shape : desc->mesh,
                      .source = desc->mesh,
                      .pose = pose,
                      .material = desc->material,
                      .local = desc->transform != NULL ? *desc->transform : hi_mat4_identity(),
                      .owner = scene,
                      .parent = desc->parent};
    node->casts_shadow = node_would_cast_shadow(node);
    link_node(scene, node);
    node_place(node);
    scene_note_change(scene, node->casts_shadow ? ANY_CASTER_MOVED : 0);
    return node;
}

/* The node has no children. */
static void unlink_node(hi_scene *scene, hi_node *node)
{
    *(node->previous != NULL ? &node->previous->next : &scene->nodes) = node->next;
    if (node->next != NULL) {
        node->next->previous = node->previous;
    }
    if (node->parent != NULL) {
        *(node->previous_sibling != NULL ? &node->previous_sibling->next_sibling
                                         : &node->parent->first_child) = node->next_sibling;
    }
    if (node->next_sibling != NULL) {
        node->next_sibling->previous_sibling = node->previous_sibling;
    }
    for (size_t i = 0; i < groups_of(node->mesh); i++) {
        ((scene_item *)scene->items.data)[node->first_item + i].node = NULL;
    }
    scene->gap_count += groups_of(node->mesh);
    scene->triangle_count -= node->mesh != NULL ? node->mesh->triangle_count : 0;
    scene->posed_count -= node->pose != NULL;
    count_uses(scene, node, false);
}

static void discard_node(hi_scene *scene, hi_node *node)
{
    unlink_node(scene, node);
    if (node->is_in_tree && node->mesh != NULL) {
        ((hi_node **)scene->leaf_nodes.data)[node->leaf] = NULL;
        box_tree_outdate(&scene->node_tree);
    }
    scene_note_change(scene, node_caster_change(node));
    pose_destroy(node->pose);
    *node = (hi_node){.next = scene->spare_nodes};
    scene->spare_nodes = node;
}

static void close_gaps(hi_scene *scene)
{
    scene_item *items = scene->items.data;
    size_t kept = 0;
    for (size_t i = 0; i < scene->item_count; i++) {
        hi_node *node = (hi_node *)items[i].node;
        if (node != NULL && items[i].group == node->mesh->groups) {
            node->first_item = kept;
        }
        items[kept] = items[i];
        kept += node != NULL;
    }
    scene->item_count = kept;
    scene->gap_count = 0;
}

hi_status hi_scene_remove_node(hi_scene *scene, hi_node *node, hi_error *error)
{
    if (scene == NULL || node == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", scene == NULL ? "scene" : "node");
    }
    if (node->owner != scene) {
        return error_set(error, HI_ERROR_ARGUMENT, "node: it is not in this scene");
    }
    /* Without recursion, since a tree may be as deep as it is large. */
    for (hi_node *const above = node->parent; node != above;) {
        while (node->first_child != NULL) {
            node = node->first_child;
        }
        hi_node *parent = node->parent;
        discard_node(scene, node);
        node = parent;
    }
    if (scene->gap_count > scene->item_count / 2) {
        close_gaps(scene);
    }
    return HI_OK;
}

void hi_node_set_transform(hi_node *node, const hi_mat4 *transform)
{
    const hi_mat4 local = transform != NULL ? *transform : hi_mat4_identity();
    scene_note_change(node->owner, node_move(node, &local));
}

void hi_node_set_hidden(hi_node *node, bool hidden)
{
    if (node->hides != hidden) {
        node->hides = hidden;
        scene_note_change(node->owner, node_place_branch(node));
    }
}

hi_status hi_node_set_pose(hi_node *node, const hi_pose_desc *desc, hi_error *error)
{
    if (node == NULL || desc == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", node == NULL ? "node" : "desc");
    }
    const hi_status status = pose_validate(node->pose, desc, error);
    if (status == HI_OK && pose_set(node->pose, desc)) {
        scene_note_change(node->owner, node_reshape(node));
    }
    return status;
}
