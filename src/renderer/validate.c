#include "base/error.h"
#include "math/quantize.h"
#include "renderer/frame_plan.h"

static hi_status validate_target(const hi_target *target, hi_error *error)
{
    if (target->pixels == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "target.pixels is NULL");
    }
    if (min32(target->width, target->height) < 1 ||
        max32(target->width, target->height) > HI_MAX_FRAME_SIZE) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "target.width and target.height are %d and %d; each must be from 1 to %d",
                         target->width, target->height, HI_MAX_FRAME_SIZE);
    }
    if (target->pitch != 0 && target->pitch < (size_t)target->width * sizeof(argb)) {
        return error_set(error, HI_ERROR_ARGUMENT, "target.pitch is less than 4 * target.width");
    }
    return HI_OK;
}

hi_status validate_view(const hi_mat4 *view, hi_rect viewport, hi_error *error)
{
    if (!matrix_is_finite(view)) {
        return error_set(error, HI_ERROR_ARGUMENT, "view has an entry that is not finite");
    }
    if (view->m[3][0] == 0 && view->m[3][1] == 0 && view->m[3][2] == 0 && view->m[3][3] == 0) {
        return error_set(error, HI_ERROR_ARGUMENT, "view is not set: its last row is zero");
    }
    if (min32(viewport.width, viewport.height) < 0 ||
        max32(viewport.width, viewport.height) > HI_MAX_FRAME_SIZE) {
        return error_set(error, HI_ERROR_ARGUMENT,
                         "viewport: width and height must be from 0 to %d", HI_MAX_FRAME_SIZE);
    }
    return HI_OK;
}

static const char *complaint_about_lights(const hi_lighting *lighting)
{
    if (lighting->point_count > HI_MAX_POINT_LIGHTS) {
        return "lighting.point_count exceeds HI_MAX_POINT_LIGHTS";
    }
    if (lighting->point_count > 0 && lighting->points == NULL) {
        return "lighting.points is NULL";
    }
    if (lighting->light_count > HI_MAX_POINT_LIGHTS - lighting->point_count) {
        return "lighting.light_count and point_count together exceed HI_MAX_POINT_LIGHTS";
    }
    if (lighting->light_count > 0 && lighting->lights == NULL) {
        return "lighting.lights is NULL";
    }
    for (size_t i = 0; i < lighting->light_count; i++) {
        if ((uint32_t)lighting->lights[i].kind > HI_LIGHT_DIRECTIONAL) {
            return "lighting.lights has a kind that is no hi_light_kind";
        }
    }
    return NULL;
}

static const char *complaint_about(const hi_frame_desc *desc)
{
    if ((uint32_t)desc->shade > HI_SHADE_PBR) {
        return "shade is no hi_shade";
    }
    if ((uint32_t)desc->filter > HI_FILTER_ANISOTROPIC) {
        return "filter is no hi_filter";
    }
    if ((uint32_t)desc->cull > HI_CULL_NONE) {
        return "cull is no hi_cull";
    }
    if (!(desc->depth_near >= 0 && desc->depth_near <= desc->depth_far && desc->depth_far <= 1)) {
        return "depth_near and depth_far must rise within 0 to 1";
    }
    if ((uint32_t)desc->tone > HI_TONE_NONE) {
        return "tone is no hi_tone";
    }
    if (!(desc->exposure >= 0)) {
        return "exposure is negative or no number";
    }
    if (!(desc->bloom >= 0 && desc->bloom <= 1) || !isfinite(desc->mirror_level)) {
        return "bloom must be from 0 to 1, and mirror_level finite";
    }
    if (desc->study != NULL && !matrix_is_finite(&desc->study->view)) {
        return "study.view has an entry that is not finite";
    }
    return desc->lighting != NULL ? complaint_about_lights(desc->lighting) : NULL;
}

hi_status validate_frame(const hi_frame_desc *desc, hi_error *error)
{
    const char *complaint = complaint_about(desc);
    if (complaint != NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "%s", complaint);
    }
    const hi_status status = validate_target(&desc->target, error);
    return status != HI_OK ? status : validate_view(&desc->view, desc->viewport, error);
}
