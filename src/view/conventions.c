/* Projection matrices as other libraries and the textbooks write them. */
#include "base/error.h"
#include "view/validate.h"
#include "view/volume.h"

#include <math.h>

static hi_mat4 divided(hi_mat4 matrix, double divisor)
{
    for (size_t i = 0; i < 16; i++) {
        matrix.m[i / 4][i % 4] /= divisor;
    }
    return matrix;
}

/* The near plane's depth, and the far plane's less that. */
typedef struct depth_range {
    double start, span;
} depth_range;

static depth_range range_of(hi_depth depth)
{
    if (depth == HI_DEPTH_OPENGL) {
        return (depth_range){-1, 2};
    }
    return depth == HI_DEPTH_SIGNED ? (depth_range){1, -2} : (depth_range){0, 1};
}

hi_mat4 hi_depth_convert(hi_mat4 projection, hi_depth from, hi_depth to)
{
    const depth_range source = range_of(from);
    const depth_range target = range_of(to);
    hi_mat4 remap = hi_mat4_identity();
    remap.m[2][2] = target.span / source.span;
    remap.m[2][3] = target.start - source.start * remap.m[2][2];
    const bool w_changes_sign =
        (from == HI_DEPTH_SIGNED) != (to == HI_DEPTH_SIGNED) && view_w_slope(&projection) != 0;
    return divided(hi_mat4_mul(remap, projection), w_changes_sign ? -1 : 1);
}

hi_mat4 hi_view_projection(const hi_view *view, hi_depth depth)
{
    /* Our w is the distance over far; elsewhere it is the distance itself. */
    const hi_mat4 product = view_product(view, HI_FACTOR_CENTER);
    const hi_mat4 projection = divided(product, view->parallel ? 1 : view_w_slope(&product));
    return hi_depth_convert(projection, HI_DEPTH_ZERO_TO_ONE, depth);
}

hi_status hi_plane_projection(double plane_z, hi_vec3 direction, double distance, hi_mat4 *matrix,
                              hi_error *error)
{
    if (matrix == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "matrix must not be NULL");
    }
    const double x = direction.x / direction.z;
    const double y = direction.y / direction.z;
    const double q = 1 / (distance * hi_vec3_unit(direction).z);
    if (!view_require_finite("plane_z", plane_z, error) ||
        !view_require_vector("direction", direction, error) ||
        !view_require(isfinite(x) && isfinite(y), "direction must not lie in the plane", error) ||
        !view_require(isfinite(q), "distance must be a number other than 0", error)) {
        return HI_ERROR_ARGUMENT;
    }
    *matrix = (hi_mat4){{
        {1, 0, -x, plane_z * x},
        {0, 1, -y, plane_z * y},
        {0, 0, -plane_z * q, plane_z * plane_z * q + plane_z},
        {0, 0, -q, plane_z * q + 1},
    }};
    return HI_OK;
}
