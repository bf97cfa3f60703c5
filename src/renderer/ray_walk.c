#include "renderer/ray_walk.h"

#include <math.h>

/* Brings a box's entry nearer by more than the rounding of its test. */
#define EARLY (1 - 1e-12)

ray_span ray_span_of(hi_vec3 origin, hi_vec3 direction, double nearest, double farthest)
{
    return (ray_span){{origin.x, origin.y, origin.z},
                      {direction.x, direction.y, direction.z},
                      {1 / direction.x, 1 / direction.y, 1 / direction.z},
                      nearest,
                      farthest};
}

static bool runs_down(const ray_span *ray, int32_t axis)
{
    return ray->per_step[axis] < 0;
}

/* A ray along a side gives NaN there, which both comparisons let pass. */
static void narrow(const ray_span *ray, int32_t axis, double first_side, double last_side,
                   double *enters, double *leaves)
{
    const double first = (first_side - ray->origin[axis]) * ray->per_step[axis];
    const double last = (last_side - ray->origin[axis]) * ray->per_step[axis];
    *enters = first > *enters ? first : *enters;
    *leaves = last < *leaves ? last : *leaves;
}

bool ray_meets_box(const ray_span *ray, hi_box box)
{
    const double sides[2][3] = {{box.min.x, box.min.y, box.min.z},
                                {box.max.x, box.max.y, box.max.z}};
    double enters = ray->nearest, leaves = ray->farthest;
    for (int32_t axis = 0; axis < 3; axis++) {
        const bool down = runs_down(ray, axis);
        narrow(ray, axis, sides[down][axis], sides[!down][axis], &enters, &leaves);
    }
    return box.min.x <= box.max.x && enters * EARLY <= leaves;
}

/* Bit i is set if the ray meets child i. The loop becomes vector code. */
static uint32_t children_met(const ray_span *ray, const box_branch *branch,
                             double entries[restrict BRANCH_WIDTH])
{
    const double *first[3], *last[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        first[axis] = branch->sides[runs_down(ray, axis)][axis];
        last[axis] = branch->sides[!runs_down(ray, axis)][axis];
    }
    double exits[BRANCH_WIDTH];
#pragma GCC unroll 1
    for (int32_t i = 0; i < BRANCH_WIDTH; i++) {
        double enters = ray->nearest, leaves = ray->farthest;
        narrow(ray, 0, first[0][i], last[0][i], &enters, &leaves);
        narrow(ray, 1, first[1][i], last[1][i], &enters, &leaves);
        narrow(ray, 2, first[2][i], last[2][i], &enters, &leaves);
        entries[i] = enters * EARLY;
        exits[i] = leaves;
    }
    uint32_t met = 0;
    for (int32_t i = 0; i < BRANCH_WIDTH; i++) {
        met |= (uint32_t)(entries[i] <= exits[i]) << i;
    }
    return met;
}

/* The nearest child ends on top. */
static void open_branch(ray_walk *walk, const box_branch *branch)
{
    double entries[BRANCH_WIDTH];
    waiting_child *const bottom = walk->waiting + walk->count;
    waiting_child *top = bottom;
    for (uint32_t met = children_met(walk->ray, branch, entries); met != 0; met &= met - 1) {
        const int32_t i = __builtin_ctz(met);
        waiting_child *place = top++;
        for (; place > bottom && place[-1].entry < entries[i]; place--) {
            *place = place[-1];
        }
        *place = (waiting_child){entries[i], branch->children[i]};
    }
    walk->count = (size_t)(top - walk->waiting);
}

void walk_begin(ray_walk *walk, const box_tree *tree, const ray_span *ray)
{
    walk->branches = tree->branches;
    walk->ray = ray;
    walk->waiting[0] = (waiting_child){ray->nearest, 0};
    /* With no number on any axis, it would meet even the boxes that are empty. */
    walk->count = isfinite(ray->origin[0] + ray->origin[1] + ray->origin[2] + ray->direction[0] +
                           ray->direction[1] + ray->direction[2]) != 0;
}

int32_t walk_next(ray_walk *walk)
{
    while (walk->count > 0) {
        const waiting_child next = walk->waiting[--walk->count];
        if (next.entry > walk->ray->farthest) {
            continue;
        }
        if (next.child < 0) {
            return ~next.child;
        }
        open_branch(walk, &walk->branches[next.child]);
    }
    return -1;
}
