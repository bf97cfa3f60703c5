#include "view/volume.h"

#include "base/error.h"

#include <math.h>

/* Two unit vectors whose cross product is shorter than this count as parallel. */
static const double least_sine = 1e-12;

const char *hi_factor_name(hi_factor factor)
{
    static const char *const names[] = {"translate", "rotate",    "center", "shear",
                                        "scale-xy",  "scale-far", "unhinge"};
    return (size_t)factor < sizeof names / sizeof *names ? names[factor] : NULL;
}

hi_vec3 view_upright(hi_vec3 up)
{
    return hi_vec3_length(up) == 0 ? (hi_vec3){0, 1, 0} : hi_vec3_unit(up);
}

hi_vec3 view_front(hi_vec3 upright)
{
    const hi_vec3 front = hi_vec3_cross((hi_vec3){1, 0, 0}, upright);
    return hi_vec3_length(front) < least_sine ? (hi_vec3){0, 0, 1} : hi_vec3_unit(front);
}

static hi_mat4 rotation_onto_axes(hi_vec3 normal, hi_vec3 up)
{
    const hi_vec3 w = hi_vec3_unit(normal);
    const hi_vec3 upright = view_upright(up);
    hi_vec3 side = hi_vec3_cross(upright, w);
    if (hi_vec3_length(side) < least_sine) {
        /* The picture that one gets by tilting all the way down, or up, from the front. */
        side = hi_vec3_cross(upright, view_front(upright));
    }
    const hi_vec3 v = hi_vec3_unit(hi_vec3_cross(w, side));
    const hi_vec3 u = hi_vec3_cross(v, w);
    return (hi_mat4){{{u.x, u.y, u.z, 0}, {v.x, v.y, v.z, 0}, {w.x, w.y, w.z, 0}, {0, 0, 0, 1}}};
}

static hi_mat4 to_origin(hi_vec3 point)
{
    return hi_mat4_translation(hi_vec3_scale(point, -1));
}

hi_view view_oriented(hi_vec3 origin, hi_vec3 normal, hi_vec3 up)
{
    hi_view view = {0};
    for (size_t i = 0; i < sizeof view.factors / sizeof *view.factors; i++) {
        view.factors[i] = hi_mat4_identity();
    }
    view.factors[HI_FACTOR_TRANSLATE] = to_origin(origin);
    view.factors[HI_FACTOR_ROTATE] = rotation_onto_axes(normal, up);
    return view;
}

static void set_box(hi_mat4 *factors, view_volume volume)
{
    const double to_front = (volume.front - volume.anchor.z) / volume.axis.z;
    factors[HI_FACTOR_CENTER] =
        to_origin(hi_vec3_add(volume.anchor, hi_vec3_scale(volume.axis, to_front)));
    factors[HI_FACTOR_SCALE_FAR].m[2][2] = 1 / (volume.front - volume.back);
    factors[HI_FACTOR_UNHINGE].m[2][2] = -1;
}

static void set_frustum(hi_mat4 *factors, view_volume volume)
{
    const double near = volume.anchor.z - volume.front;
    const double far = volume.anchor.z - volume.back;
    /* With k = near / far the third row is 1 / (k - 1) and k / (k - 1). This form of it keeps its
     * digits while a dolly zoom takes k toward 1. */
    const double depth = volume.front - volume.back;
    factors[HI_FACTOR_CENTER] = to_origin(volume.anchor);
    factors[HI_FACTOR_SCALE_FAR] = hi_mat4_scaling((hi_vec3){1 / far, 1 / far, 1 / far});
    factors[HI_FACTOR_UNHINGE] =
        (hi_mat4){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -far / depth, -near / depth}, {0, 0, -1, 0}}};
}

void view_set_volume(hi_view *view, view_volume volume)
{
    view->parallel = volume.parallel;
    view->factors[HI_FACTOR_SHEAR].m[0][2] = -volume.axis.x / volume.axis.z;
    view->factors[HI_FACTOR_SHEAR].m[1][2] = -volume.axis.y / volume.axis.z;
    view->factors[HI_FACTOR_SCALE_XY] =
        hi_mat4_scaling((hi_vec3){1 / volume.half_width, 1 / volume.half_height, 1});
    if (volume.parallel) {
        set_box(view->factors, volume);
    } else {
        set_frustum(view->factors, volume);
    }
}

hi_mat4 view_product(const hi_view *view, hi_factor first)
{
    hi_mat4 product = view->factors[first];
    for (size_t i = first + 1; i <= HI_FACTOR_UNHINGE; i++) {
        product = hi_mat4_mul(view->factors[i], product);
    }
    return product;
}

double view_w_slope(const hi_mat4 *projection)
{
    const double *row = projection->m[3];
    return hi_vec3_length((hi_vec3){row[0], row[1], row[2]});
}

static bool is_finite(const hi_mat4 *matrix)
{
    for (size_t i = 0; i < 16; i++) {
        if (!isfinite(matrix->m[i / 4][i % 4])) {
            return false;
        }
    }
    return true;
}

/* Factor by factor: each is well conditioned even where the product is not. */
static bool invert_factors(hi_view *view)
{
    view->inverse = hi_mat4_identity();
    for (size_t i = 0; i <= HI_FACTOR_UNHINGE; i++) {
        hi_mat4 inverse;
        if (!hi_mat4_invert(view->factors[HI_FACTOR_UNHINGE - i], &inverse)) {
            return false;
        }
        view->inverse = hi_mat4_mul(inverse, view->inverse);
    }
    return true;
}

hi_status view_finish(hi_view *draft, hi_view *view, hi_error *error)
{
    draft->matrix = view_product(draft, HI_FACTOR_TRANSLATE);
    if (!invert_factors(draft) || !is_finite(&draft->matrix) || !is_finite(&draft->inverse)) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "near, far and the window differ too much in size to enclose a volume");
    }
    *view = *draft;
    return HI_OK;
}
