#include "app/inspector/outside.h"

#include "app/hud/canvas.h"
#include "app/hud/meter.h"
#include "base/error.h"

#include <math.h>

static const hi_color backdrop = {0.07, 0.08, 0.11};
static const double veil_opacity = 0.4;
static const double least_near_over_far = 1e-4; /* Also the least w in the observer's volume. */

static bool is_cropped(const inspection *what)
{
    return stage_clipping(what->stage) == 1;
}

static bool build_observer(const inspection *what, const exhibit *shown, hi_view *view,
                           hi_error *error)
{
    const double aspect = (double)what->frame->target.width / what->frame->target.height;
    const hi_view_desc pose = *what->observer;
    /* Wide enough for the scene around the volume, and well within the depth buffer's 30 bits. */
    const double reach = hi_vec3_length(hi_vec3_sub(pose.eye, shown->space.origin)) + shown->radius;
    /* Once cropped, nothing is nearer than the volume, and its thin layers need every bit. */
    const hi_vec3 look = hi_vec3_length(pose.look) > 0 ? pose.look : hi_vec3_sub(pose.at, pose.eye);
    const double ahead =
        hi_vec3_dot(hi_vec3_sub(shown->space.origin, pose.eye), hi_vec3_unit(look));
    const double clearance = is_cropped(what) ? ahead - shown->radius : 0;
    const double far = reach * 50;
    const hi_view_desc desc = {.eye = pose.eye,
                               .at = pose.at,
                               .look = pose.look,
                               .up = pose.up,
                               .fov = pose.fov,
                               .aspect = aspect,
                               .near = fmax(far * least_near_over_far, clearance),
                               .far = far};
    hi_error cause;
    if (hi_view_build(&desc, view, &cause) != HI_OK) {
        error_set(error, cause.status, "the observer's %.400s", cause.message);
        return false;
    }
    return true;
}

static hi_vec3 backward_of(const hi_view *view)
{
    const double *w = view->factors[HI_FACTOR_ROTATE].m[2];
    return (hi_vec3){w[0], w[1], w[2]};
}

/* From above and between the two cameras, so that neither sees a face too dark. */
static hi_vec3 light_for(const inspection *what, const hi_view *observer)
{
    const hi_vec3 aside = hi_vec3_add(backward_of(what->studied), exhibit_upright(what->frame->up));
    return hi_vec3_add(backward_of(observer), hi_vec3_scale(aside, 0.6));
}

/* Sky, fog and shadows mean nothing in a deformed space, and would hide the fates' colours. */
static hi_frame_desc plain_frame(const inspection *what, const hi_view *observer,
                                 const exhibit *shown)
{
    const hi_frame_desc *look = what->frame;
    return (hi_frame_desc){
        .view = hi_mat4_mul(observer->matrix, shown->deform),
        .shade = HI_SHADE_GOURAUD,
        .filter = look->filter,
        .force_filter = look->force_filter,
        .cull = look->cull,
        .hide_lines = look->hide_lines,
        .omit_haze = look->omit_haze,
        .antialias = look->antialias,
        .true_coverage = look->true_coverage,
        .sun_direction = light_for(what, observer),
        .background = backdrop,
        .disabled_shortcuts = look->disabled_shortcuts,
    };
}

static void set_depth_row(hi_mat4 *view, const hi_mat4 *source, double scale)
{
    for (size_t column = 0; column < 4; column++) {
        view->m[2][column] = source->m[2][column] * scale;
    }
}

/* The film is too thin for the observer to tell its layers apart, so there the scene keeps the
 * studied camera's depth, scaled to fit the observer's volume, and the guides lie on top. */
static void layer_film(const hi_view *studied, hi_mat4 *scene_view, hi_mat4 *guides_view)
{
    set_depth_row(scene_view, &studied->matrix, least_near_over_far);
    set_depth_row(guides_view, guides_view, 0);
}

/* The HUD counts the studied camera's triangles, but the time of every pass. */
static bool render_outside(inspector *kept, hi_renderer *renderer, const hi_scene *scene,
                           const hi_frame_desc *frame, hi_error *error)
{
    if (hi_render(renderer, scene, frame, error) != HI_OK) {
        return false;
    }
    stats_add_times(&kept->stats, hi_renderer_stats(renderer));
    return true;
}

/* The whole scene is laid as a veil over what the volume holds, which so shows through the walls
 * around it. Clipping lifts the veil. */
static bool draw_scene(inspector *kept, hi_renderer *renderer, const inspection *what,
                       const hi_target *target, hi_frame_desc frame, hi_error *error)
{
    hi_study study = {.view = what->studied->matrix, .crop = true};
    frame.study = &study;
    frame.target = *target;
    if (!render_outside(kept, renderer, what->scene, &frame, error)) {
        return false;
    }
    if (is_cropped(what)) {
        return true;
    }
    if (!canvas_resize(&kept->veil, (frame_size){target->width, target->height}, error)) {
        return false;
    }
    study.crop = false;
    frame.target = kept->veil;
    if (!render_outside(kept, renderer, what->scene, &frame, error)) {
        return false;
    }
    paint_blend(target, &kept->veil, veil_opacity * (1 - stage_clipping(what->stage)));
    return true;
}

bool outside_draw(inspector *kept, hi_renderer *renderer, const inspection *what, hi_error *error)
{
    gallery room = gallery_for(what->studied, what->frame->up);
    gallery_face(&room, what->observer->eye, what->stage);
    const exhibit shown = exhibit_at(&room, what->stage);
    hi_view observer;
    if (!build_observer(what, &shown, &observer, error)) {
        return false;
    }
    hi_target target = what->frame->target;
    target.depth = kept->depth;
    hi_frame_desc frame = plain_frame(what, &observer, &shown);
    hi_mat4 guides_view = observer.matrix;
    if (shown.is_film) {
        layer_film(what->studied, &frame.view, &guides_view);
    }
    if (!draw_scene(kept, renderer, what, &target, frame, error)) {
        return false;
    }
    guides_compose(&kept->guides, &room, &shown);
    kept->guides.view = guides_view;
    guides_draw(&target, &kept->guides);
    return true;
}
