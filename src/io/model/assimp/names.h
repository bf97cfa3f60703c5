/* Finds nodes by name, which is how assimp's bones and channels refer to them. */
#ifndef HITHER_IO_MODEL_ASSIMP_NAMES_H
#define HITHER_IO_MODEL_ASSIMP_NAMES_H

#include <assimp/scene.h>
#include <hither/base.h>

typedef struct named_node {
    const char *name;
    int32_t index;
} named_node;

/* By name, and those of one name by index. */
typedef struct node_names {
    named_node *nodes;
    size_t count;
} node_names;

/* Free names->nodes. False if memory is short. */
bool node_names_sort(const struct aiNode *const *sources, size_t count, node_names *names);
/* The stretch of the list that has this name. */
node_names node_names_find(const node_names *names, const char *name);

#endif
