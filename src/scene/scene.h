#ifndef HITHER_SCENE_SCENE_H
#define HITHER_SCENE_SCENE_H

#include "base/arena.h"
#include "platform/thread.h"
#include "scene/material.h"
#include "scene/node.h"

/* One group of one node's clusters. A flat list of these lets threads share out one huge mesh and
 * thousands of small ones alike. */
typedef struct scene_item {
    const hi_node *node; /* NULL where one was removed. */
    const cluster_group *group;
} scene_item;

typedef enum texel_form { FORM_COLORS, FORM_SHEET, TEXEL_FORMS } texel_form;

struct hi_scene {
    buffer items;
    size_t item_count, gap_count;
    uint64_t triangle_count;
    /* These tell a renderer whether its shadow map still holds. The address alone would not:
     * a new scene may get that of a destroyed one. */
    int64_t created_at;
    _Atomic uint64_t caster_revision, still_caster_revision;

    hi_material plain;
    arena node_memory;
    uint32_t next_order;
    hi_node *nodes, *spare_nodes;
    size_t posed_count;
    mutex lock;                    /* Guards all below. */
    bool is_supplied[TEXEL_FORMS]; /* The textures of every material have that form. */
    asset *assets[ASSET_KINDS];
    box_tree node_tree; /* For rays. */
    buffer leaf_nodes;  /* The node of each of its leaves; NULL where one was removed. */
    size_t leaf_count;
};

/* Takes caster_change bits. */
static inline void scene_note_change(hi_scene *scene, uint32_t change)
{
    if ((change & CASTER_MOVED) != 0) {
        scene->caster_revision++;
    }
    if ((change & STILL_CASTER_MOVED) != 0) {
        scene->still_caster_revision++;
    }
}

#endif
