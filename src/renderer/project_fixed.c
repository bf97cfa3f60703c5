/* One point through the same matrix, kernels and formats that a mesh goes through. */
#include "base/error.h"
#include "math/quantize.h"
#include "renderer/frame_plan.h"

/* The point is the corner of a small mesh of its own, so that the matrix's entries take part. */
static bool transform_point(const camera *viewer, hi_vec3 point, clip_vertices *clip,
                            clip_coord *slack)
{
    const grid_coord corner = 1 << 10;
    const double step = ldexp(1, binary_exponent(hi_vec3_length(point) + 1e-100) - 40);
    const mesh_grid grid = {hi_vec3_sub(point, hi_vec3_scale((hi_vec3){1, 1, 1}, corner * step)),
                            step};
    const hi_mat4 identity = hi_mat4_identity();
    clip_matrix matrix;
    if (!compose_clip_matrix(viewer, &identity, &grid,
                             &(grid_box){{0, 0, 0}, {corner, corner, corner}}, &matrix)) {
        return false;
    }
    int32_t words[3] = {corner, corner, corner};
    kernels_for(HI_ISA_SCALAR)
        ->transform(&matrix, &(mesh_cluster){.vertex_count = 1, .words = words}, clip);
    *slack = matrix.slack;
    return true;
}

/* The renderer clips before it divides, and so never divides a point far outside. Here the same
 * divide serves those too: the coordinate is halved until it is in range, and doubled afterwards.
 */
static double divided(clip_coord value, clip_coord w)
{
    int32_t halvings = 0;
    clip_coord size = abs64(value);
    for (; size > w; size /= 2) {
        halvings++;
    }
    clip_vertices clip = {0};
    clip_coord_store(&clip, CLIP_DEPTH, 0, size);
    clip_coord_store(&clip, CLIP_W, 0, w);
    screen_vertices result;
    const kernel_table *kernels = kernels_for(HI_ISA_SCALAR);
    kernels->divide(&clip, 1, &(viewport_map){.depth_scale = RATIO_ONE}, &result);
    const depth30 quotient = result.places.word[screen_word(kernels, SCREEN_DEPTH, 0)];
    return ldexp(value < 0 ? -quotient : quotient, halvings - DEPTH_BITS);
}

hi_status hi_project_fixed(const hi_mat4 *view, hi_rect viewport, hi_vec3 point,
                           hi_projected *result, hi_error *error)
{
    if (view == NULL || result == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "view or result is NULL");
    }
    const hi_status status = validate_view(view, viewport, error);
    if (status != HI_OK) {
        return status;
    }
    if (!(hi_vec3_length(point) < 1e100)) {
        return error_set(error, HI_ERROR_ARGUMENT, "point is not a number within +-1e100");
    }
    const camera viewer = camera_for_volume(view);
    clip_vertices clip;
    clip_coord slack = 0;
    int32_t codes[CLUSTER_VERTICES];
    *result = (hi_projected){.outcode = outcode_bit(CLIP_NEAR)};
    if (!transform_point(&viewer, point, &clip, &slack)) {
        return HI_OK;
    }
    kernels_for(HI_ISA_SCALAR)->outcodes(&clip, 1, slack, codes);
    result->in_front = !outcode_has((outcode)codes[0], CLIP_EYE);
    result->outcode = (outcode)codes[0] & (outcode_bit(CLIP_EYE) - 1);
    if (result->in_front) {
        const clip_coord w = clip_coord_of(&clip, CLIP_W, 0);
        result->ndc = (hi_vec3){divided(clip_coord_of(&clip, CLIP_X, 0), w),
                                divided(-clip_coord_of(&clip, CLIP_Y, 0), w),
                                1 - divided(clip_coord_of(&clip, CLIP_DEPTH, 0), w)};
        result->pixel_x = viewport.x + (result->ndc.x + 1) * viewport.width / 2;
        result->pixel_y = viewport.y + (1 - result->ndc.y) * viewport.height / 2;
    }
    return HI_OK;
}
