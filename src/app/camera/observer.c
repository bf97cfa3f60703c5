#include "app/camera/observer.h"

#include "app/camera/framing.h"
#include "app/inspector/vantage.h"

#include <math.h>

#define NEAR_OVER_FAR 0.08
#define LONGEST_BOX 4 /* In its widths. */

/* Both return whether they moved a plane. */
static bool shorten_frustum(const director *set, camera *cam)
{
    if (!cam->fit_near || cam->near >= cam->far * NEAR_OVER_FAR)
        return false;
    if (cam->fit_far && !world_describe(set->world)->is_model_file)
        cam->far = fmin(cam->far, fmax(cam->far / 8, 2 * camera_focus(cam)));
    cam->near = cam->far * NEAR_OVER_FAR;
    return true;
}

static bool shorten_box(const hi_view *view, camera *cam)
{
    const hi_mat4 *scale = &view->factors[HI_FACTOR_SCALE_XY];
    const double width = 2 / fmin(fabs(scale->m[0][0]), fabs(scale->m[1][1]));
    const double near = cam->fit_near ? fmax(cam->near, camera_focus(cam) - width) : cam->near;
    const double far = cam->fit_far ? fmin(cam->far, camera_focus(cam) + width) : cam->far;
    if (cam->far - cam->near <= LONGEST_BOX * width || near >= far ||
        (!cam->fit_near && !cam->fit_far))
        return false;
    cam->near = near;
    cam->far = far;
    return true;
}

bool observer_close_in(director *set, double time, shot *take, hi_error *error)
{
    camera cam = take->camera;
    camera_fit_depth(&cam, take->bounds);
    if (!(cam.parallel ? shorten_box(&take->view, &cam) : shorten_frustum(set, &cam)))
        return true;
    cam.fit_near = cam.fit_far = false;
    return director_shoot_with(set, &cam, time, take->frame.target, take, error);
}

camera observer_place(const director *set, const shot *take)
{
    const options *parsed = set->options;
    const hi_target *target = &take->frame.target;
    const hi_view_desc pose =
        vantage_for(&take->view, take->frame.up, target->width, target->height);
    return (camera){
        .eye = parsed->given[FLAG_OBSERVER] ? parsed->observer : pose.eye,
        .at = parsed->given[FLAG_OBSERVER_AT] ? parsed->observer_at : pose.at,
        .up = pose.up,
        .fov = pose.fov > 0 ? pose.fov : CAMERA_DEFAULT_FOV,
    };
}

typedef bool painter(inspector *kept, hi_renderer *renderer, const inspection *what,
                     hi_error *error);

static bool draw_with(painter *draw, director *set, hi_renderer *renderer, const shot *take,
                      inspector *kept, const camera *observer, double stage, hi_error *error)
{
    const hi_view_desc pose = camera_describe(observer, 1);
    const inspection what = {.scene = world_scene(set->world),
                             .frame = &take->frame,
                             .studied = &take->view,
                             .observer = &pose,
                             .stage = stage};
    /* The studied camera keeps its planes, and the ground shows only if it was asked for. */
    options inspecting = *set->options;
    inspecting.given[FLAG_INSPECT] = true;
    const bool drawn = stagehand_set(set->stagehand, &inspecting, &take->camera, error) &&
                       draw(kept, renderer, &what, error);
    set->stats = kept->stats;
    stagehand_strike(set->stagehand, &set->stats);
    return drawn;
}

bool observer_draw(director *set, hi_renderer *renderer, const shot *take, inspector *kept,
                   const camera *observer, double stage, hi_error *error)
{
    return draw_with(inspector_draw, set, renderer, take, kept, observer, stage, error);
}

bool observer_draw_scene(director *set, hi_renderer *renderer, const shot *take, inspector *kept,
                         const camera *observer, double stage, hi_error *error)
{
    return draw_with(inspector_draw_scene, set, renderer, take, kept, observer, stage, error);
}
