/* Leaves are parted where the sides' areas times their counts add up to the least, since the chance
 * that a ray meets a box goes with its area. */
#include "scene/box_tree.h"

#include "base/memory.h"
#include "math/quantize.h"

#include <stdlib.h>

#define BINS 8
/* Below this, leaves are just halved. That ends within 16 more levels, however they lie. */
#define DEEPEST_CHOICE (BOX_TREE_DEPTH - 17)
#define MOST_LOOSENING 1.5

typedef struct extent {
    double low[3], high[3];
} extent;

static const extent nothing = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

typedef struct placed_leaf {
    extent box;
    int32_t number;
} placed_leaf;

typedef struct leaf_range {
    placed_leaf *first;
    size_t count;
} leaf_range;

static extent extent_of_leaf(const leaf_boxes *leaves, size_t leaf)
{
    const hi_box box = leaves->box_of(leaves->context, leaf);
    return (extent){{box.min.x, box.min.y, box.min.z}, {box.max.x, box.max.y, box.max.z}};
}

static void include(extent *box, const extent *other)
{
    for (int32_t axis = 0; axis < 3; axis++) {
        box->low[axis] = other->low[axis] < box->low[axis] ? other->low[axis] : box->low[axis];
        box->high[axis] = other->high[axis] > box->high[axis] ? other->high[axis] : box->high[axis];
    }
}

static double area_of(const extent *box)
{
    const double x = box->high[0] - box->low[0], y = box->high[1] - box->low[1],
                 z = box->high[2] - box->low[2];
    return x >= 0 ? x * y + y * z + z * x : 0;
}

/* A plane between two of the bins that divide the leaves' centres along an axis. */
typedef struct cut {
    int32_t axis, bins_before;
    double start, scale, cost;
} cut;

static double twice_center(const placed_leaf *leaf, int32_t axis)
{
    return leaf->box.low[axis] + leaf->box.high[axis];
}

static int32_t bin_of(const cut *plane, const placed_leaf *leaf)
{
    return (int32_t)clamp_real((twice_center(leaf, plane->axis) - plane->start) * plane->scale, 0,
                               BINS - 1);
}

static cut bins_along(leaf_range range, int32_t axis)
{
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < range.count; i++) {
        const double center = twice_center(&range.first[i], axis);
        low = center < low ? center : low;
        high = center > high ? center : high;
    }
    return (cut){axis, 0, low, high > low ? BINS / (high - low) : 0, INFINITY};
}

static cut best_cut_along(leaf_range range, int32_t axis)
{
    cut plane = bins_along(range, axis);
    extent boxes[BINS], before = nothing, after = nothing;
    size_t counts[BINS] = {0}, passed = 0;
    double areas_from[BINS];
    for (int32_t bin = 0; bin < BINS; bin++) {
        boxes[bin] = nothing;
    }
    for (size_t i = 0; i < range.count; i++) {
        const int32_t bin = bin_of(&plane, &range.first[i]);
        include(&boxes[bin], &range.first[i].box);
        counts[bin]++;
    }
    for (int32_t bin = BINS - 1; bin > 0; bin--) {
        include(&after, &boxes[bin]);
        areas_from[bin] = area_of(&after);
    }
    for (int32_t bin = 1; bin < BINS; bin++) {
        include(&before, &boxes[bin - 1]);
        passed += counts[bin - 1];
        const double cost =
            area_of(&before) * (double)passed + areas_from[bin] * (double)(range.count - passed);
        if (passed > 0 && passed < range.count && cost < plane.cost) {
            plane.cost = cost;
            plane.bins_before = bin;
        }
    }
    return plane;
}

/* Reorders two or more leaves, and returns how many make up the first side. */
static size_t part_leaves(leaf_range range, int32_t depth)
{
    cut best = {.cost = INFINITY};
    for (int32_t axis = 0; axis < 3 && depth < DEEPEST_CHOICE; axis++) {
        const cut own = best_cut_along(range, axis);
        best = own.cost < best.cost ? own : best;
    }
    size_t before = 0;
    for (size_t i = 0; best.bins_before > 0 && i < range.count; i++) {
        const placed_leaf leaf = range.first[i];
        if (bin_of(&best, &leaf) < best.bins_before) {
            range.first[i] = range.first[before];
            range.first[before++] = leaf;
        }
    }
    return before > 0 ? before : range.count / 2;
}

/* Always parts the largest share again. */
static void share_out(leaf_range range, int32_t depth, leaf_range shares[BRANCH_WIDTH])
{
    for (size_t i = 0; i < BRANCH_WIDTH; i++) {
        shares[i] = (leaf_range){range.first + (i < range.count ? i : 0), i < range.count};
    }
    if (range.count <= BRANCH_WIDTH) {
        return;
    }
    shares[0] = range;
    for (size_t made = 1; made < BRANCH_WIDTH; made++) {
        leaf_range *largest = shares;
        for (size_t i = 1; i < made; i++) {
            largest = shares[i].count > largest->count ? &shares[i] : largest;
        }
        const size_t before = part_leaves(*largest, depth);
        shares[made] = (leaf_range){largest->first + before, largest->count - before};
        largest->count = before;
    }
}

/* Children come after their parent. Their boxes are left for later. */
static bool add_branch(buffer *branches, size_t *count, leaf_range range, int32_t depth)
{
    const size_t own = (*count)++;
    if (!buffer_reserve(branches, *count * sizeof(box_branch))) {
        return false;
    }
    leaf_range shares[BRANCH_WIDTH];
    share_out(range, depth, shares);
    for (int32_t i = 0; i < BRANCH_WIDTH; i++) {
        const tree_child leaf = shares[i].count == 1 ? ~shares[i].first->number : NO_CHILD;
        ((box_branch *)branches->data)[own].children[i] =
            shares[i].count > 1 ? (tree_child)*count : leaf;
        if (shares[i].count > 1 && !add_branch(branches, count, shares[i], depth + 1)) {
            return false;
        }
    }
    return true;
}

static extent extent_of_branch(const box_branch *branch)
{
    extent all = nothing;
    for (int32_t i = 0; i < BRANCH_WIDTH; i++) {
        const double(*low)[BRANCH_WIDTH] = branch->sides[0],
              (*high)[BRANCH_WIDTH] = branch->sides[1];
        include(&all,
                &(extent){{low[0][i], low[1][i], low[2][i]}, {high[0][i], high[1][i], high[2][i]}});
    }
    return all;
}

/* Returns the looseness: the area of all boxes over that of the leaves. */
static double fit_boxes(const box_tree *tree, const leaf_boxes *leaves)
{
    double area = 0, leaf_area = 0;
    for (size_t number = tree->branch_count; number-- > 0;) {
        box_branch *branch = &tree->branches[number];
        for (int32_t i = 0; i < BRANCH_WIDTH; i++) {
            const tree_child child = branch->children[i];
            const int32_t leaf = ~child;
            const extent box = child == NO_CHILD ? nothing
                               : child < 0       ? extent_of_leaf(leaves, (size_t)leaf)
                                                 : extent_of_branch(&tree->branches[child]);
            for (int32_t axis = 0; axis < 3; axis++) {
                branch->sides[0][axis][i] = box.low[axis];
                branch->sides[1][axis][i] = box.high[axis];
            }
            area += area_of(&box);
            leaf_area += child < 0 ? area_of(&box) : 0;
        }
    }
    return leaf_area > 0 ? area / leaf_area : 1;
}

bool box_tree_build(box_tree *tree, const leaf_boxes *leaves, const int32_t *numbers, size_t count)
{
    box_tree_free(tree);
    placed_leaf *placed = memory_allocate(count, sizeof *placed);
    for (size_t i = 0; placed != NULL && i < count; i++) {
        const int32_t number = numbers != NULL ? numbers[i] : (int32_t)i;
        placed[i] = (placed_leaf){extent_of_leaf(leaves, (size_t)number), number};
    }
    buffer branches = {0};
    size_t made = 0;
    const bool done =
        placed != NULL && add_branch(&branches, &made, (leaf_range){placed, count}, 0);
    memory_release(placed);
    if (!done) {
        free(branches.data);
        return false;
    }
    tree->branches = branches.data;
    tree->branch_count = made;
    tree->looseness = fit_boxes(tree, leaves);
    return true;
}

bool box_tree_refit(box_tree *tree, const leaf_boxes *leaves)
{
    return tree->branches != NULL && !(fit_boxes(tree, leaves) > MOST_LOOSENING * tree->looseness);
}

void box_tree_free(box_tree *tree)
{
    free(tree->branches);
    tree->branches = NULL;
    tree->branch_count = 0;
}
