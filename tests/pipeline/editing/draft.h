/* A scene that is edited at random, beside a plain record of what it should now hold. */
#ifndef HITHER_TESTS_PIPELINE_EDITING_DRAFT_H
#define HITHER_TESTS_PIPELINE_EDITING_DRAFT_H

#include "pipeline/editing/figure.h"

#define DRAFT_ASSETS 5
#define DRAFT_NODES 128
#define DRAFT_TEXTURE_SIDE 24
#define NONE (-1)

/* A record whose handle is NULL is free. Records name each other by number, or NONE. */
typedef struct draft_image {
    void *handle; /* A texture, or maps. */
    hi_texture_desc desc;
    uint8_t rgba[DRAFT_TEXTURE_SIDE * DRAFT_TEXTURE_SIDE * 4];
} draft_image;

typedef struct draft_material {
    hi_material *handle;
    hi_material_desc desc;
    int32_t texture, emissive_texture, maps;
} draft_material;

typedef struct draft_mesh {
    hi_mesh *handle;
    figure_kind kind;
    int32_t materials[2];
} draft_mesh;

typedef struct draft_node {
    hi_node *handle;
    int32_t parent, mesh, material;
    hi_mat4 transform;
    bool hides;
    figure_pose pose;
} draft_node;

typedef struct draft {
    hi_scene *scene;
    draft_image textures[DRAFT_ASSETS], maps[DRAFT_ASSETS];
    draft_material materials[DRAFT_ASSETS];
    draft_mesh meshes[DRAFT_ASSETS];
    draft_node nodes[DRAFT_NODES]; /* In the order of adding. */
    int32_t node_count;
    hi_error error;
} draft;

/* Each of these adds a record's like to the scene, or changes it there if it has a handle. The
 * result is in `error`. */
void put_texture(draft *work, draft_image *texture);
void put_maps(draft *work, draft_image *maps);
void put_material(draft *work, draft_material *material);
/* These two only add. */
void put_mesh(draft *work, draft_mesh *mesh);
void put_node(draft *work, draft_node *node);

draft *draft_create(void);
/* The same records in a new scene, which has known no edit. */
draft *draft_afresh(const draft *work);
void draft_destroy(draft *work);

/* Makes one edit, which the records follow only if `error` stays clear. True if it removes
 * something that is in use, and so must be refused. */
bool draft_edit(draft *work, uint64_t seed);

#endif
