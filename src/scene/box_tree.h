/* A tree of boxes around numbered leaves, which lets a ray skip most of them. */
#ifndef HITHER_SCENE_BOX_TREE_H
#define HITHER_SCENE_BOX_TREE_H

#include <hither/math.h>

#define BRANCH_WIDTH 4
#define BOX_TREE_DEPTH 48

/* A branch's number, or a leaf's with its bits inverted. The root is 0, and nobody's child. */
typedef int32_t tree_child;
#define NO_CHILD 0

typedef struct box_branch {
    double sides[2][3][BRANCH_WIDTH]; /* Low and high, by axis, for each child. */
    tree_child children[BRANCH_WIDTH];
} box_branch;

/* Zero is a tree that is not yet built. */
typedef struct box_tree {
    box_branch *branches;
    size_t branch_count;
    double looseness; /* When it was built. */
    /* Rays read the tree only once this is set, and need no lock from then on. */
    _Atomic bool is_current;
} box_tree;

typedef struct leaf_boxes {
    hi_box (*box_of)(const void *context, size_t leaf); /* May give hi_box_empty(). */
    const void *context;
} leaf_boxes;

/* NULL `numbers` means 0, 1, 2, ... False if memory ran out, which leaves it unbuilt. */
bool box_tree_build(box_tree *tree, const leaf_boxes *leaves, const int32_t *numbers, size_t count);
/* Follows leaves that moved. False if it is unbuilt, or so loose that it is worth building anew. */
bool box_tree_refit(box_tree *tree, const leaf_boxes *leaves);
void box_tree_free(box_tree *tree);

/* Reading first keeps threads that move nodes from fighting over the cache line. */
static inline void box_tree_outdate(box_tree *tree)
{
    if (tree->is_current) {
        tree->is_current = false;
    }
}

#endif
