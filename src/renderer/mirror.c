#include "renderer/mirror.h"

#include "math/quantize.h"
#include "pipeline/geometry/deform.h"
#include "pipeline/post/mirror.h"
#include "renderer/dimmed.h"
#include "renderer/lighting.h"
#include "renderer/mirror_area.h"

#include <stdlib.h>

/* All in heights of the viewport. */
#define IN_PLANE (1.0 / 144)     /* What seems no farther from the plane than this lies in it. */
#define MARGIN (1.0 / 32)        /* Drawn around the mirror, for ripples and blur to reach into. */
#define LEAST_RADIUS (1.0 / 240) /* Of a node that is drawn. */
#define STREAK (1.0 / 45)
#define RIPPLE_ACROSS 0.12 /* How far a normal that lay flat would move a reflection. */
#define RIPPLE_DOWN 0.25

/* Below this height a quarter of it would show too little. */
#define LEAST_QUARTERED 600
/* A mirror image is farther away than the thing itself, so the far plane moves out. */
#define DEEPER 3

static hi_vec3 axis_of(const double row[4])
{
    return (hi_vec3){row[0], row[1], row[2]};
}

/* In world units, where w is 1. */
static double view_height(const hi_frame_desc *desc)
{
    return 2 / hi_vec3_length(axis_of(desc->view.m[1]));
}

static int32_t texel_shift(const screen *where)
{
    const int32_t longest = max32(where->visible.width, where->visible.height);
    const int32_t shift = where->viewport.height < LEAST_QUARTERED ? 1 : 2;
    return max32(shift, bit_length((uint64_t)(longest - 1) / (WIDEST_PAIR_PLANE - 2)));
}

/* Its texels keep their places on the screen however the area changes. False if it is empty. */
static bool place_picture(mirror_rig *rig, hi_box area, const screen *where)
{
    rig->shift = min32(texel_shift(where), 3);
    const int32_t step = max32(BLOCK_SIZE, 2 << rig->shift);
    const double margin = MARGIN * where->viewport.height;
    const int32_t width = where->visible.width, height = where->visible.height;
    const int32_t left = quantize(area.min.x - margin, 1, 0, width);
    const int32_t top = quantize(area.min.y - margin, 1, 0, height);
    const int32_t right = quantize(area.max.x + margin, 1, 0, width);
    const int32_t bottom = quantize(area.max.y + margin, 1, 0, height);
    rig->area = (pixel_rect){left & -step, top & -step, (right - 1) | (step - 1),
                             (bottom - 1) | (step - 1)};
    rig->width = (rig->area.right + 1 - rig->area.left) >> rig->shift;
    rig->height = (rig->area.bottom + 1 - rig->area.top) >> rig->shift;
    return left < right && top < bottom;
}

/* Fills the frame with the area. Swapping left and right keeps front faces anticlockwise. */
static hi_mat4 crop_to(pixel_rect area, const screen *where)
{
    const hi_rect viewport = where->viewport;
    const double width = area.right + 1 - area.left, height = area.bottom + 1 - area.top;
    const double left = area.left + where->visible.x - viewport.x;
    const double top = area.top + where->visible.y - viewport.y;
    return (hi_mat4){
        {{-viewport.width / width, 0, 0, (2 * left + width - viewport.width) / width},
         {0, viewport.height / height, 0, (2 * top + height - viewport.height) / height},
         {0, 0, 1, 0},
         {0, 0, 0, 1}}};
}

static hi_mat4 reflection_in(hi_vec3 up, double level)
{
    const double plane[4] = {up.x, up.y, up.z, -level};
    hi_mat4 reflection = hi_mat4_identity();
    for (int32_t i = 0; i < 12; i++) {
        reflection.m[i / 4][i % 4] -= 2 * plane[i / 4] * plane[i % 4];
    }
    return reflection;
}

static hi_mat4 mirrored_view(const hi_frame_desc *desc, const eye_space *space, hi_mat4 crop)
{
    const hi_vec3 far = hi_vec3_scale(space->forward, DEEPER * (1 << EYE_BITS) / space->units);
    const hi_vec4 clip = hi_mat4_apply(space->to_clip, (hi_vec4){far.x, far.y, far.z, 1});
    crop.m[2][2] = clamp_real(clip.w / clip.z, 0x1p-30, 1);
    return hi_mat4_mul(crop,
                       hi_mat4_mul(desc->view, reflection_in(up_of(desc), desc->mirror_level)));
}

/* A point's height over its w is linear in x, y and z after the divide. False if the eye is not
 * above the plane. */
static bool find_plane_depths(mirror_rig *rig, const hi_frame_desc *desc, const screen *where,
                              const eye_space *space)
{
    const hi_vec3 up = up_of(desc);
    const double plane[4] = {up.x, up.y, up.z, hi_vec3_dot(up, space->origin) - desc->mirror_level};
    double height[4] = {0};
    for (int32_t i = 0; i < 16; i++) {
        height[i % 4] += plane[i / 4] * space->from_clip.m[i / 4][i % 4];
    }
    if (!(height[2] < 0)) {
        return false;
    }
    const hi_rect viewport = where->viewport;
    const double range = (where->depth_far - where->depth_near) * (1 << DEPTH_BITS);
    const double scale = range / height[2];
    const double x = 2 * (where->visible.x - viewport.x + 0.5) / viewport.width - 1;
    const double y = 1 - 2 * (where->visible.y - viewport.y + 0.5) / viewport.height;
    const double terms[3] = {
        farthest_depth(where) + range + scale * (height[3] + height[0] * x + height[1] * y),
        scale * height[0] * 2 / viewport.width, scale * height[1] * -2 / viewport.height};
    int64_t form[3];
    for (int32_t i = 0; i < 3; i++) {
        const double most = i == 0 ? 0x1p44 : 0x1p30;
        form[i] = round_to_int64(clamp_real(terms[i], -most, most) * (1 << FORM_BITS));
    }
    const double tolerance = clamp_real(-scale * IN_PLANE * view_height(desc), 8, 0x1p28);
    rig->depth = (pixel_form){form[0], form[1], form[2], 0};
    rig->down = max32(binary_exponent(tolerance) - 8, 0);
    rig->tolerance = quantize(ldexp(tolerance, -rig->down), 1, 1, 256);
    return true;
}

static void pack_axis(hi_vec3 axis, double length, triple16 result)
{
    const hi_vec3 unit = hi_vec3_unit(axis);
    const double most = fmin(length, INT16_MAX);
    result[0] = pair16_twice(quantize(unit.x, most, -1, 1));
    result[1] = pair16_twice(quantize(unit.y, most, -1, 1));
    result[2] = pair16_twice(quantize(unit.z, most, -1, 1));
}

static void aim_ripples(mirror_rig *rig, const hi_frame_desc *desc, const screen *where)
{
    const hi_vec3 up = up_of(desc);
    const hi_vec3 away = hi_vec3_cross(up, axis_of(desc->view.m[0]));
    const double height = ldexp(where->viewport.height, MIRROR_PLACE_BITS - rig->shift);
    pack_axis(up, GAIN_ONE, rig->up);
    pack_axis(hi_vec3_cross(up, away), RIPPLE_ACROSS * height, rig->to_column);
    pack_axis(hi_vec3_scale(away, -1), RIPPLE_DOWN * height, rig->to_row);
}

static waterline waterline_of(const hi_frame_desc *desc, const eye_space *space)
{
    const hi_vec3 up = up_of(desc);
    const double span = space->parallel ? view_height(desc) * fabs(desc->view.m[3][3])
                                        : hi_vec3_dot(up, space->origin) - desc->mirror_level;
    return (waterline){up, desc->mirror_level, span / 1024, span / 16,
                       LEAST_RADIUS * view_height(desc)};
}

/* Rays that are linear within a block err by far less than the picture is then blurred. */
static void relax_rays(frame_plan *plan, const frame_plan *frame, int32_t shift)
{
    if (!frame->rig.to_viewer.is_coarse && shift <= 2) {
        plan->rig.to_viewer.is_coarse = false;
    }
}

bool mirror_plan(mirror *self, const frame_plan *frame, const hi_frame_desc *desc,
                 const screen *where)
{
    mirror_rig *rig = &self->rig;
    if (!desc->reflections || frame->pass.pbr == NULL || desc->study != NULL ||
        !find_plane_depths(rig, desc, where, &frame->space) ||
        !place_picture(rig, mirror_area(frame, desc, where, 2 * IN_PLANE * view_height(desc)),
                       where)) {
        return false;
    }
    aim_ripples(rig, desc, where);
    self->streak = quantize(ldexp(STREAK * where->viewport.height, -rig->shift), 1, 1, 64);
    self->line = waterline_of(desc, &frame->space);
    hi_sky sky;
    hi_frame_desc own = dimmed_frame(desc, &sky);
    own.target = (hi_target){.width = rig->width, .height = rig->height};
    own.view = mirrored_view(desc, &frame->space, crop_to(rig->area, where));
    if (!matrix_is_finite(&own.view)) {
        return false;
    }
    self->where = screen_of(&own);
    plan_frame(&self->plan, &own, &self->where);
    self->plan.pass.kernels = frame->pass.kernels;
    self->plan.pass.scene = frame->pass.scene;
    self->plan.pass.waterline = &self->line;
    self->plan.pass.dimming = DIMMED_STOPS;
    relax_rays(&self->plan, frame, rig->shift);
    return self->plan.pass.pbr != NULL;
}

bool mirror_draw(mirror *self, pipeline *stages, frame_plan *frame)
{
    pass_plan *pass = &self->plan.pass;
    const size_t pitch = (size_t)pass->width * sizeof(argb);
    if (!buffer_reserve(&self->pixels, pitch * (size_t)pass->height)) {
        return false;
    }
    pass->colors = (pixel_rows){self->pixels.data, pitch, pass->width, pass->height};
    deform_for_frame(pass, false, pipeline_thread_pool(stages));
    pass_report report;
    if (!pipeline_run(stages, pass, &report)) {
        return false;
    }
    frame->pbr.mirror = &self->rig;
    return blur_mirror(pass, self->streak, &self->texels, pipeline_thread_pool(stages), &self->rig);
}

void mirror_free(mirror *self)
{
    free(self->pixels.data);
    free(self->texels.data);
}
