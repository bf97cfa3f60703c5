#include "app/inspector/inspector.h"

#include "app/hud/canvas.h"
#include "app/hud/meter.h"
#include "app/inspector/captions.h"
#include "app/inspector/exhibit.h"
#include "app/inspector/guides.h"
#include "base/error.h"

#include <math.h>
#include <stdlib.h>

static const hi_color backdrop = {0.07, 0.08, 0.11};
static const double veil_opacity = 0.55;
static const double observer_fov = 35;
static const double least_near_over_far = 1e-4; /* Also the least w in the observer's volume. */
/* Right of, above and behind the studied camera. */
static const hi_vec3 toward_observer = {0.78, 0.36, 0.51};

static hi_vec3 upright_of(hi_vec3 up)
{
    return hi_vec3_length(up) == 0 ? (hi_vec3){0, 1, 0} : hi_vec3_unit(up);
}

hi_view_desc inspector_default_observer(const hi_view *studied, hi_vec3 up, double aspect)
{
    const hi_vec3 upright = upright_of(up);
    const exhibit shown = exhibit_at(studied, upright, INSPECTOR_WORLD);
    const double half_angle = hi_atan2(hi_tan(observer_fov / 2) * fmin(aspect, 1), 1);
    const double distance = 1.15 * shown.radius / hi_sin(half_angle);
    const hi_vec3 direction =
        hi_mat4_point(exhibit_level_frame(studied, upright), hi_vec3_unit(toward_observer));
    /* Aiming low lifts the volume clear of the panels. */
    const hi_vec3 at = hi_vec3_sub(shown.center, hi_vec3_scale(upright, 0.1 * shown.radius));
    return (hi_view_desc){.eye = hi_vec3_add(at, hi_vec3_scale(direction, distance)),
                          .at = at,
                          .up = upright,
                          .fov = observer_fov};
}

static bool is_cropped(const inspection *what)
{
    return stage_clipping(what->stage) == 1;
}

static bool build_observer(const inspection *what, const exhibit *shown, hi_view *view,
                           hi_error *error)
{
    const double aspect = (double)what->frame->target.width / what->frame->target.height;
    const hi_view_desc pose =
        what->observer != NULL ? *what->observer
                               : inspector_default_observer(what->studied, what->frame->up, aspect);
    /* Wide enough for the scene around the volume, and well within the depth buffer's 30 bits. */
    const double reach = hi_vec3_length(hi_vec3_sub(pose.eye, shown->center)) + shown->radius;
    /* Once cropped, nothing is nearer than the volume, and its thin layers need every bit. */
    const hi_vec3 look = hi_vec3_length(pose.look) > 0 ? pose.look : hi_vec3_sub(pose.at, pose.eye);
    const double ahead = hi_vec3_dot(hi_vec3_sub(shown->center, pose.eye), hi_vec3_unit(look));
    const double clearance = is_cropped(what) ? ahead - 2 * shown->radius : 0;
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

static bool prepare(inspector *kept, const hi_target *target, hi_error *error)
{
    const size_t count = (size_t)target->width * (size_t)target->height;
    if (count > kept->depth_count) {
        free(kept->depth);
        kept->depth = malloc(count * sizeof *kept->depth);
        kept->depth_count = kept->depth == NULL ? 0 : count;
    }
    if (kept->depth == NULL ||
        !font_keep(&kept->face, font_size_for(target->width, target->height))) {
        error_no_memory(error);
        return false;
    }
    return true;
}

static hi_vec3 backward_of(const hi_view *view)
{
    const double *w = view->factors[HI_FACTOR_ROTATE].m[2];
    return (hi_vec3){w[0], w[1], w[2]};
}

/* From above and between the two cameras, so that neither sees a face too dark to tell its colour.
 */
static hi_vec3 light_for(const inspection *what, const hi_view *observer)
{
    const hi_vec3 aside = hi_vec3_add(backward_of(what->studied), upright_of(what->frame->up));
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
        .cull = look->cull,
        .hide_lines = look->hide_lines,
        .antialias = look->antialias,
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
 * studied camera's depth, scaled to stay inside the observer's volume, and the guides lie on top.
 */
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

static bool draw_inset(inspector *kept, hi_renderer *renderer, const inspection *what,
                       const font *face, hi_error *error)
{
    hi_frame_desc frame = *what->frame;
    const int32_t margin = frame.target.height / 60 + 1;
    const hi_rect inset = {frame.target.width - frame.target.width / 4 - margin, margin,
                           frame.target.width / 4, frame.target.height / 4};
    if (inset.width == 0 || inset.height == 0) {
        return true;
    }
    frame.target.depth = NULL;
    frame.view = what->studied->matrix;
    frame.viewport = inset;
    frame.transparent_background = false;
    paint_rect(&frame.target,
               (hi_rect){inset.x - 1, inset.y - 1, inset.width + 2, inset.height + 2}, INK_DIM);
    if (face != NULL) {
        const char *title = "The camera's picture";
        text_label(&frame.target, face, inset.x + inset.width - text_label_size(face, title).width,
                   inset.y + inset.height + margin / 2, INK_DIM, title);
    }
    if (hi_render(renderer, what->scene, &frame, error) != HI_OK) {
        return false;
    }
    stats_add(&kept->stats, hi_renderer_stats(renderer));
    return true;
}

bool inspector_draw(inspector *kept, hi_renderer *renderer, const inspection *what, hi_error *error)
{
    if (isnan(what->stage) || what->stage < 0 || what->stage > INSPECTOR_LAST_STAGE) {
        error_set(error, HI_ERROR_ARGUMENT, "stage must lie from 0 to %d", INSPECTOR_LAST_STAGE);
        return false;
    }
    const exhibit shown = exhibit_at(what->studied, upright_of(what->frame->up), what->stage);
    hi_target target = what->frame->target;
    hi_view observer;
    if (!build_observer(what, &shown, &observer, error) || !prepare(kept, &target, error)) {
        return false;
    }
    target.depth = kept->depth;
    kept->stats = (hi_stats){0};
    const bool roomy = captions_fit(&target, kept->face);
    hi_frame_desc frame = plain_frame(what, &observer, &shown);
    hi_mat4 guides_view = observer.matrix;
    if (shown.is_film) {
        layer_film(what->studied, &frame.view, &guides_view);
    }
    if (!draw_scene(kept, renderer, what, &target, frame, error)) {
        return false;
    }
    guides_draw(&target, kept->face, &shown, &guides_view);
    if (roomy) {
        captions_draw(&target, kept->face, what->studied, what->stage);
    }
    return draw_inset(kept, renderer, what, roomy ? kept->face : NULL, error);
}

void inspector_free(inspector *kept)
{
    font_destroy(kept->face);
    free(kept->depth);
    free(kept->veil.pixels);
    *kept = (inspector){0};
}
