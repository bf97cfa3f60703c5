#include "renderer/frame_plan.h"

#include "math/quantize.h"
#include "pipeline/light/diagnostic.h"
#include "renderer/lighting.h"
#include "renderer/pbr_rig.h"
#include "renderer/unproject.h"

hi_color hi_fate_color(hi_fate fate)
{
    static const hi_color colors[FATE_COUNT] = {
        [HI_FATE_DRAWN] = {0.36, 0.84, 0.56},
        [HI_FATE_BACK_FACING] = {0.42, 0.52, 0.96},
        [HI_FATE_OUTSIDE] = {0.46, 0.48, 0.53},
        [HI_FATE_CLIPPED] = {1.00, 0.62, 0.16},
    };
    return (uint32_t)fate < FATE_COUNT ? colors[fate] : (hi_color){0, 0, 0};
}

hi_color hi_overdraw_color(int32_t count)
{
    return color_of_pixel(count > 0 ? overdraw_color(count) : 0);
}

static subpixel center_of(int32_t start, int32_t size)
{
    return start * SUBPIXEL_ONE + (size - 1) * (SUBPIXEL_ONE / 2);
}

void plan_view(pass_plan *plan, const hi_mat4 *view, const screen *where)
{
    const hi_rect viewport = where->viewport;
    plan->viewer = camera_for_viewport(view, viewport.width, viewport.height);
    plan->viewport = (viewport_map){
        .guard_bits = plan->viewer.guard_bits,
        .center_x = center_of(viewport.x - where->visible.x, viewport.width),
        .center_y = center_of(viewport.y - where->visible.y, viewport.height),
        .depth_scale = quantize(where->depth_far - where->depth_near, RATIO_ONE, 0, 1),
        .depth_offset = farthest_depth(where),
    };
    plan->width = where->visible.width;
    plan->height = where->visible.height;
}

static pixel_rows rows_of(void *pixels, size_t pitch, hi_rect part)
{
    if (pixels == NULL) {
        return (pixel_rows){0};
    }
    return (pixel_rows){(uint8_t *)pixels + (size_t)part.y * pitch + (size_t)part.x * sizeof(argb),
                        pitch, part.width, part.height};
}

static void plan_target(pass_plan *plan, const hi_frame_desc *desc, hi_rect visible)
{
    const hi_target *target = &desc->target;
    const size_t packed = (size_t)target->width * sizeof(argb);
    plan->colors = rows_of(target->pixels, target->pitch != 0 ? target->pitch : packed, visible);
    plan->depths = rows_of(target->depth, packed, visible);
    plan->overlay = desc->overlay;
    plan->antialias = desc->antialias;
    plan->background =
        desc->transparent_background ? 0 : quantize_color(desc->background) | ARGB_OPAQUE;
}

static hi_material unlit_material(hi_color color)
{
    return material_of(&(hi_material_desc){.color = color, .unlit = true});
}

static void plan_wires(pass_plan *plan, const hi_frame_desc *desc)
{
    const hi_color ground = desc->background;
    const bool is_light = 0.3 * ground.r + 0.6 * ground.g + 0.1 * ground.b > 0.5;
    plan->wire_line =
        unlit_material(is_light ? (hi_color){0.08, 0.10, 0.14} : (hi_color){0.88, 0.93, 1});
    plan->wire_fill = unlit_material(ground);
    if (plan->shade == HI_SHADE_WIRE_ALL && plan->cull == HI_CULL_BY_MATERIAL) {
        plan->cull = HI_CULL_NONE;
    }
}

static void plan_study(frame_plan *plan, const hi_study *study)
{
    plan->study.viewer = camera_for_volume(&study->view);
    plan->study.crop = study->crop;
    for (hi_fate fate = 0; fate < FATE_COUNT; fate++) {
        plan->study.fates[fate] = material_of(&(hi_material_desc){.color = hi_fate_color(fate)});
    }
    plan->study.outline = unlit_material((hi_color){0.8, 0.1, 0});
    plan->pass.study = &plan->study;
}

static void plan_distance(frame_plan *plan, const hi_frame_desc *desc, const screen *where)
{
    if (desc->backdrop && plan->pass.pbr != NULL && plan->pbr.around.maps != NULL) {
        plan->backdrop.roughness = quantize_gain(desc->backdrop_blur);
        sky_fan(where, &plan->space, &plan->backdrop.rays);
        plan->pass.backdrop = &plan->backdrop;
    } else if (desc->sky != NULL) {
        plan->sky = sky_rig_of(desc, where, &plan->space);
        plan->pass.sky = &plan->sky;
    }
}

static bool omits_haze(const hi_frame_desc *desc)
{
    const bool shows_surfaces = desc->shade == HI_SHADE_DEPTH || desc->shade == HI_SHADE_NORMALS;
    return desc->omit_haze &&
           (shows_surfaces || (desc->study != NULL && desc->shade != HI_SHADE_PBR));
}

/* Light is worked out for each pixel under phong and pbr, and wherever shadows are wanted. */
static void plan_shading(frame_plan *plan, const hi_frame_desc *desc, const screen *where)
{
    pass_plan *pass = &plan->pass;
    const hi_shade shade = desc->shade;
    const bool is_realistic = shade == HI_SHADE_PHONG || shade == HI_SHADE_PBR;
    const bool has_sun = shade == HI_SHADE_GOURAUD || shade == HI_SHADE_FLAT || is_realistic;
    const bool is_picture = has_sun || shade == HI_SHADE_UNLIT;
    const bool per_pixel = plan->space.valid && has_sun && (is_realistic || desc->shadows);
    const light_source early = shade == HI_SHADE_FLAT ? LIGHT_AT_FACES : LIGHT_AT_VERTICES;
    const bool filled = plan->space.valid && has_sun && !is_realistic && desc->fill_light;
    pass->light = has_sun && !per_pixel ? early : LIGHT_NONE;
    pass->paints_colors = is_picture || plan_draws_wires(pass);
    pass->paints_normals = per_pixel || shade == HI_SHADE_NORMALS;
    pass->paints_glow = filled || (per_pixel && shade == HI_SHADE_PHONG);
    pass->blends = is_picture;
    /* What an overlay lies on has no samples. */
    pass->true_coverage = desc->antialias && desc->true_coverage && is_picture && !desc->overlay;
    pass->antialias &= !pass->true_coverage;
    plan->wants_shadows = per_pixel && desc->shadows;
    if (filled) {
        plan->fill = fill_rig_of(desc, &plan->space);
        pass->fill = &plan->fill;
    }
    if (per_pixel || filled ||
        (plan->space.valid && is_picture && desc->fog.end > desc->fog.start)) {
        build_light_rig(desc, where, &plan->space, per_pixel, &plan->rig);
        pass->rig = &plan->rig;
    }
    if (per_pixel && shade == HI_SHADE_PBR) {
        build_pbr_rig(desc, where, &plan->space, &plan->rig, &plan->pbr);
        pass->pbr = &plan->pbr;
    }
    if (plan->space.valid && is_picture && !desc->overlay && !desc->transparent_background) {
        plan_distance(plan, desc, where);
    }
}

void plan_frame(frame_plan *plan, const hi_frame_desc *desc, const screen *where)
{
    plan->space = eye_space_of(&desc->view);
    /* Overdraw counts what occlusion would skip. */
    const uint32_t unusable = desc->shade == HI_SHADE_OVERDRAW ? HI_SHORTCUT_OCCLUSION : 0;
    plan->pass = (pass_plan){.shortcuts = ~(desc->disabled_shortcuts | unusable),
                             .shade = desc->shade,
                             .filter = desc->filter,
                             .forces_filter = desc->force_filter,
                             .cull = desc->cull,
                             .hide_lines = desc->hide_lines,
                             .omits_haze = omits_haze(desc),
                             .near_over_far = quantize(plan->space.near_over_far, RATIO_ONE, 0, 1)};
    quantize_direction(sun_direction_of(desc), plan->pass.to_sun);
    plan_view(&plan->pass, &desc->view, where);
    plan_target(&plan->pass, desc, where->visible);
    plan_wires(&plan->pass, desc);
    plan_shading(plan, desc, where);
    if (desc->study != NULL) {
        plan_study(plan, desc->study);
    }
}
