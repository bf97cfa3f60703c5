#include "pipeline/geometry/bounds.h"

/* Covers the divide's rounding, in subpixels and in depth steps. */
#define POSITION_ERROR 2
#define DEPTH_ERROR 64

typedef struct range {
    clip_coord low, high;
} range;

static range range_over(const clip_matrix *matrix, int32_t row, const grid_box *box)
{
    clip_coord center = matrix->offset[row];
    clip_coord reach = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        center += (int64_t)matrix->m[row][axis] * box->center[axis];
        reach += abs64(matrix->m[row][axis]) * box->radius[axis];
    }
    return (range){center - reach, center + reach};
}

/* For dividing by any w in a range: after `shift`, the greatest has 31 bits, and the two inverses
 * enclose 2^62 / w. */
typedef struct divisor_range {
    int32_t shift;
    int64_t least, greatest;
    int64_t low_inverse, high_inverse;
} divisor_range;

static divisor_range divisors_of(range w)
{
    const int32_t shift = max32(bit_length((uint64_t)w.high) - 31, 0);
    const int64_t least = max64(w.low >> shift, 1);
    const int64_t greatest = (w.high >> shift) + 1;
    const int64_t one = (int64_t)1 << 62;
    return (divisor_range){shift, least, greatest, one / greatest, one / least + 1};
}

/* At least x / w for every w in the range, as a ratio30 cut to +-1. */
static int32_t greatest_ratio(clip_coord x, const divisor_range *w)
{
    const int64_t scaled = max64(min64((x >> w->shift) + 1, w->least), -w->greatest);
    return (int32_t)(scaled * (scaled > 0 ? w->high_inverse : w->low_inverse) >> 32) + 1;
}

static subpixel greatest_subpixel(clip_coord x, const divisor_range *w,
                                  const viewport_map *viewport)
{
    return (greatest_ratio(x, w) >> (RATIO_BITS - viewport->guard_bits)) + POSITION_ERROR;
}

static pixel_rect pixels_within(const pass_plan *plan, range x, range y, const divisor_range *w,
                                subpixel margin)
{
    const viewport_map *map = &plan->viewport;
    const subpixel left = map->center_x - greatest_subpixel(-x.low, w, map) - margin;
    const subpixel top = map->center_y - greatest_subpixel(-y.low, w, map) - margin;
    const subpixel right = map->center_x + greatest_subpixel(x.high, w, map) + margin;
    const subpixel bottom = map->center_y + greatest_subpixel(y.high, w, map) + margin;
    return (pixel_rect){max32((left + SUBPIXEL_ONE - 1) >> SUBPIXEL_BITS, 0),
                        max32((top + SUBPIXEL_ONE - 1) >> SUBPIXEL_BITS, 0),
                        min32(right >> SUBPIXEL_BITS, plan->width - 1),
                        min32(bottom >> SUBPIXEL_BITS, plan->height - 1)};
}

bool bound_on_screen(const pass_plan *plan, const clip_matrix *matrix, const grid_box *box,
                     subpixel margin, screen_bounds *bounds)
{
    const range x = range_over(matrix, CLIP_X, box);
    const range y = range_over(matrix, CLIP_Y, box);
    const range depth = range_over(matrix, CLIP_DEPTH, box);
    const range w = range_over(matrix, CLIP_W, box);
    /* Only what lies behind the near plane is drawn, and there w is at least the depth. */
    const range seen_w = {max64(w.low, max64(depth.low - matrix->slack, 2 * matrix->slack)),
                          w.high};
    if (seen_w.low > seen_w.high || depth.high < -matrix->slack) {
        return false;
    }
    const divisor_range divisors = divisors_of(seen_w);
    const int64_t nearest = greatest_ratio(depth.high, &divisors);
    const clip_coord widest = max64(max64(-x.low, x.high), max64(-y.low, y.high));
    *bounds = (screen_bounds){
        pixels_within(plan, x, y, &divisors, margin),
        (depth30)(max64(nearest, 0) * plan->viewport.depth_scale >> RATIO_BITS) +
            plan->viewport.depth_offset + DEPTH_ERROR,
        w.high,
        max64(max64(widest, depth.high), 2 * matrix->slack) > w.low || depth.low < 0,
    };
    return bounds->area.left <= bounds->area.right && bounds->area.top <= bounds->area.bottom;
}

/* The sine, unit14, of the most that snapping can tilt a triangle of the cluster. */
static int64_t snapping_tilt(const cone_view *view, const mesh_cluster *cluster,
                             clip_coord greatest_w)
{
    const uint64_t moved = (uint64_t)((uint128)(uint64_t)greatest_w * view->snap_reach >> 64) + 1;
    const uint64_t stoutness = (uint64_t)cluster->cone.stoutness;
    return moved >= stoutness ? UNIT_ONE : (int64_t)(moved * 2 * UNIT_ONE / stoutness) + 1;
}

/* A ray meets a triangle from behind if it makes less than a right angle with the normal. Rays
 * stray from the central one by an angle whose sine is radius / distance, normals from the axis by
 * the spread, and the sine of a sum is at most the sum of the sines. */
bool faces_away(const cone_view *view, const mesh_cluster *cluster, clip_coord greatest_w)
{
    int64_t along = 0;
    uint64_t distance_squared = 0;
    uint64_t radius_squared = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const int64_t ray =
            ((int64_t)cluster->box.center[axis] * view->eye_weight >> RATIO_BITS) - view->eye[axis];
        const int64_t radius =
            (cluster->box.radius[axis] * abs64(view->eye_weight) >> RATIO_BITS) + 4;
        along += ray * cluster->cone.axis[axis];
        distance_squared += (uint64_t)(ray * ray);
        radius_squared += (uint64_t)(radius * radius);
    }
    if (along <= 0) {
        return false;
    }
    /* along > radius + distance * sine, squared twice to avoid the roots. */
    const int64_t sine = cluster->cone.spread + snapping_tilt(view, cluster, greatest_w);
    const int64_t length = along >> UNIT_BITS;
    const uint64_t spread_squared =
        (uint64_t)((uint128)distance_squared * (uint64_t)(sine * sine) >> 2 * UNIT_BITS) + 1;
    const int128 excess = (int128)(length * length) - radius_squared - spread_squared;
    return excess > 0 && (uint128)(excess * excess) / 4 > (uint128)radius_squared * spread_squared;
}
