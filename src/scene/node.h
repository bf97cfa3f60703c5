/* The node tree. Moving a node updates all below it at once, so that drawing only ever reads. */
#ifndef HITHER_SCENE_NODE_H
#define HITHER_SCENE_NODE_H

#include "scene/mesh.h"

/* Carries a mesh's normals into the world. */
typedef struct normal_matrix {
    ratio30 m[3][3];
    bool stretches; /* The results need normalising. */
    bool is_identity;
} normal_matrix;

struct hi_node {
    /* The world box around the mesh, first because most nodes are rejected on it alone. */
    hi_vec3 center, radius;
    hi_node *next;
    bool drawable; /* Has a mesh that is not empty, and a finite transform, and is not hidden. */
    bool mirrored;
    bool casts_shadow;
    bool has_moved; /* Since it was added. */
    uint32_t order;
    const hi_mesh *mesh; /* As it is drawn: the source, or the shape of its pose. */
    const hi_material *material;
    hi_mat4 world;
    normal_matrix normals;
    hi_mat4 local;
    hi_scene *owner;
    hi_node *parent, *first_child, *next_sibling, *previous_sibling, *previous;
    const hi_mesh *source;
    struct mesh_pose *pose; /* NULL unless the source has a rig. */
    size_t first_item;
    bool hides, is_hidden; /* The second, by itself or by a node above. */
    bool is_in_tree;
    uint32_t leaf; /* Its number there, if it has a mesh. */
};

/* Derives everything else in the node from `local` and the parent. */
void node_place(hi_node *node);

/* What moving a node did to the casters of shadows; several may be or-ed together. */
typedef enum caster_change {
    CASTER_MOVED = 1,
    STILL_CASTER_MOVED = 2,
    ANY_CASTER_MOVED = 3
} caster_change;

/* As hi_node_set_transform, but the caller must pass the result to scene_note_change. Threads may
 * so move separate branches at once. */
uint32_t node_move(hi_node *node, const hi_mat4 *local);
/* The same after the node was hidden or shown, and after its mesh changed shape. */
uint32_t node_place_branch(hi_node *node);
uint32_t node_reshape(hi_node *node);
/* What any change to this node alone does. */
uint32_t node_caster_change(const hi_node *node);

bool node_would_cast_shadow(const hi_node *node);
bool node_lies_below(const hi_node *node, const hi_node *above);

#endif
