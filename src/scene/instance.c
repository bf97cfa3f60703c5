#include "scene/instance.h"

#include "math/quantize.h"

#define MIN_GUARD_PIXEL_BITS 6
/* Lines and points reach this many pixels beyond their vertices. */
#define WIDEST_OVERHANG 40.0

static camera camera_of(const hi_mat4 *view, double scale_x, double scale_y)
{
    camera result = {.guard_bits = 0};
    for (int32_t column = 0; column < 4; column++) {
        result.to_clip.m[CLIP_X][column] = view->m[0][column] * scale_x;
        result.to_clip.m[CLIP_Y][column] = view->m[1][column] * -scale_y;
        result.to_clip.m[CLIP_DEPTH][column] = view->m[3][column] - view->m[2][column];
        result.to_clip.m[CLIP_W][column] = view->m[3][column];
    }
    return result;
}

camera camera_for_volume(const hi_mat4 *view)
{
    return camera_of(view, 1, 1);
}

camera camera_for_viewport(const hi_mat4 *view, int32_t width, int32_t height)
{
    const int32_t pixel_bits =
        max32(bit_length((uint64_t)max32(width, height) - 1), MIN_GUARD_PIXEL_BITS);
    const double guard = 1 << pixel_bits;
    camera result = camera_of(view, width / (2 * guard), height / (2 * guard));
    result.guard_bits = pixel_bits + SUBPIXEL_BITS;
    const double reach[2] = {1 + 2 * WIDEST_OVERHANG / width, 1 + 2 * WIDEST_OVERHANG / height};
    for (int32_t column = 0; column < 4; column++) {
        const double w = view->m[3][column];
        for (size_t axis = 0; axis < 2; axis++) {
            result.planes[2 * axis][column] = w * reach[axis] + view->m[axis][column];
            result.planes[2 * axis + 1][column] = w * reach[axis] - view->m[axis][column];
        }
        /* These two are left to the clusters' own test, which knows the slack. */
        result.planes[4][column] = w + view->m[2][column];
        result.planes[5][column] = w * (1 + 1e-6) - view->m[2][column];
    }
    return result;
}

bool camera_may_see(const camera *viewer, const hi_node *node)
{
    const hi_vec3 center = node->center;
    const hi_vec3 radius = node->radius;
    for (int32_t i = 0; i < 6; i++) {
        const double *plane = viewer->planes[i];
        const double distance =
            plane[0] * center.x + plane[1] * center.y + plane[2] * center.z + plane[3];
        const double reach =
            fabs(plane[0]) * radius.x + fabs(plane[1]) * radius.y + fabs(plane[2]) * radius.z;
        if (distance + reach * 1.001 < 0) {
            return false;
        }
    }
    return true;
}

/* The origin goes through the world matrix first. Its huge terms then cancel against the eye's
 * only once, in the last column, and never touch the other three. */
static void compose(const hi_mat4 *view, const hi_mat4 *world, const mesh_grid *grid,
                    double rows[CLIP_AXES][4])
{
    const hi_vec3 origin = hi_mat4_point(*world, grid->origin);
    for (int32_t row = 0; row < CLIP_AXES; row++) {
        const double *v = view->m[row];
        for (int32_t column = 0; column < 3; column++) {
            rows[row][column] = (v[0] * world->m[0][column] + v[1] * world->m[1][column] +
                                 v[2] * world->m[2][column]) *
                                grid->step;
        }
        rows[row][3] = v[0] * origin.x + v[1] * origin.y + v[2] * origin.z + v[3];
    }
}

bool compose_clip_matrix(const camera *viewer, const hi_mat4 *world, const mesh_grid *grid,
                         const grid_box *box, clip_matrix *result)
{
    double rows[CLIP_AXES][4];
    compose(&viewer->to_clip, world, grid, rows);
    int32_t reach[3];
    for (int32_t axis = 0; axis < 3; axis++) {
        reach[axis] = (int32_t)abs64(box->center[axis]) + box->radius[axis];
    }
    /* Every entry must fit 32 bits, and every result CLIP_BITS. */
    double largest = 0;
    double poison = 0;
    for (int32_t row = 0; row < CLIP_AXES; row++) {
        double sum = fabs(rows[row][3]);
        for (int32_t axis = 0; axis < 3; axis++) {
            sum += fabs(rows[row][axis]) * reach[axis];
            largest =
                clamp_real(fabs(rows[row][axis]) * (1 << (CLIP_BITS - 31)), largest, INFINITY);
        }
        largest = clamp_real(sum, largest, INFINITY);
        poison += sum;
    }
    if (!(poison + largest < 1e250 && largest > 1e-250)) {
        return false;
    }
    const double scale = ldexp(1, CLIP_BITS - binary_exponent(largest * 1.001));
    for (int32_t row = 0; row < CLIP_AXES; row++) {
        for (int32_t axis = 0; axis < 3; axis++) {
            result->m[row][axis] = (int32_t)round_to_int64(rows[row][axis] * scale);
        }
        result->offset[row] = round_to_int64(rows[row][3] * scale);
    }
    result->slack = 2 * ((clip_coord)reach[0] + reach[1] + reach[2]) + 4096;
    return true;
}

static hi_vec3 row_of(const clip_matrix *matrix, int32_t row)
{
    return (hi_vec3){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]};
}

/* The farthest that a point must move, keeping its w, to shift by one unit in both x and y. */
static double unit_displacement(hi_vec3 x, hi_vec3 y, hi_vec3 w)
{
    const hi_vec3 kept = hi_vec3_dot(w, w) > 0 ? w : hi_vec3_cross(x, y);
    const hi_vec3 along_x = hi_vec3_cross(y, kept);
    const double volume = fabs(hi_vec3_dot(x, along_x));
    const double length = hi_vec3_length(along_x) + hi_vec3_length(hi_vec3_cross(kept, x));
    return volume > 0 ? length / volume : INFINITY;
}

/* The eye is the homogeneous point that the rows x, y and w all send to zero: their cofactors. */
cone_view cone_view_of(const camera *viewer, const clip_matrix *matrix, bool mirrored)
{
    const hi_vec3 x = row_of(matrix, CLIP_X);
    const hi_vec3 y = row_of(matrix, CLIP_Y);
    const hi_vec3 w = row_of(matrix, CLIP_W);
    const hi_vec3 yw = hi_vec3_cross(y, w);
    const hi_vec3 eye = hi_vec3_add(
        hi_vec3_add(hi_vec3_scale(yw, -(double)matrix->offset[CLIP_X]),
                    hi_vec3_scale(hi_vec3_cross(w, x), -(double)matrix->offset[CLIP_Y])),
        hi_vec3_scale(hi_vec3_cross(x, y), -(double)matrix->offset[CLIP_W]));
    const double weight = hi_vec3_dot(x, yw);
    const double limit = 1 << GRID_BITS;
    const double largest = fmax(hi_vec3_length(eye) / limit, fabs(weight));
    const double scale = largest > 0 ? (mirrored ? -1 : 1) / largest : 0;
    const double reach = ldexp(unit_displacement(x, y, w), 64 - viewer->guard_bits);
    return (cone_view){{quantize(eye.x * scale, 1, -limit, limit),
                        quantize(eye.y * scale, 1, -limit, limit),
                        quantize(eye.z * scale, 1, -limit, limit)},
                       quantize(weight * scale, RATIO_ONE, -1, 1),
                       (uint64_t)clamp_real(reach + 1, 1, 0x1p62)};
}
