#include "base/error.h"
#include "view/validate.h"
#include "view/volume.h"

static bool check_frame(const hi_phigs_desc *desc, hi_error *error)
{
    return view_require_vector("vrp", desc->vrp, error) &&
           view_require_vector("vpn", desc->vpn, error) &&
           view_require(hi_vec3_length(desc->vpn) > 0, "vpn must not be zero", error) &&
           view_require_vector("vup", desc->vup, error);
}

static bool check_volume(const hi_phigs_desc *desc, hi_error *error)
{
    return view_require_vector("prp", desc->prp, error) &&
           view_require(desc->prp.z != 0, "prp must not lie on the view plane", error) &&
           view_require_window(desc->window, error) &&
           view_require_order("back", desc->back, "front", desc->front, error) &&
           (desc->parallel ||
            view_require_order("front", desc->front, "the n of prp", desc->prp.z, error));
}

hi_status hi_view_build_phigs(const hi_phigs_desc *desc, hi_view *view, hi_error *error)
{
    if (desc == NULL || view == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "desc and view must not be NULL");
    }
    if (!check_frame(desc, error) || !check_volume(desc, error)) {
        return HI_ERROR_ARGUMENT;
    }
    const hi_window window = desc->window;
    const hi_vec3 center = {(window.left + window.right) / 2, (window.bottom + window.top) / 2, 0};
    const double unit = desc->parallel ? 1 : desc->prp.z;
    const view_volume volume = {
        .parallel = desc->parallel,
        .anchor = desc->parallel ? center : desc->prp,
        .axis = hi_vec3_sub(center, desc->prp),
        .half_width = (window.right - window.left) / 2 / unit,
        .half_height = (window.top - window.bottom) / 2 / unit,
        .front = desc->front,
        .back = desc->back,
    };
    hi_view draft = view_oriented(desc->vrp, desc->vpn, desc->vup);
    view_set_volume(&draft, volume);
    return view_finish(&draft, view, error);
}
