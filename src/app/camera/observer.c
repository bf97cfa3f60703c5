#include "app/camera/observer.h"

#include "app/camera/framing.h"

#include <math.h>

#define NEAR_OVER_FAR 0.08

bool observer_close_in(director *set, double time, shot *take, hi_error *error)
{
    camera cam = take->camera;
    camera_fit_depth(&cam, take->bounds);
    if (cam.parallel || !cam.fit_near || cam.near >= cam.far * NEAR_OVER_FAR)
        return true;
    if (cam.fit_far && !world_describe(set->world)->is_model_file)
        cam.far = fmin(cam.far, fmax(cam.far / 8, 2 * camera_focus(&cam)));
    cam.near = cam.far * NEAR_OVER_FAR;
    cam.fit_near = cam.fit_far = false;
    return director_shoot_with(set, &cam, time, take->frame.target, take, error);
}

camera observer_place(const director *set, const shot *take)
{
    const options *parsed = set->options;
    const double aspect = (double)take->frame.target.width / take->frame.target.height;
    const hi_view_desc pose =
        inspector_default_observer(&take->view, world_describe(set->world)->up, aspect);
    return (camera){
        .eye = parsed->given[FLAG_OBSERVER] ? parsed->observer : pose.eye,
        .at = parsed->given[FLAG_OBSERVER_AT] ? parsed->observer_at : pose.at,
        .up = pose.up,
        .fov = pose.fov > 0 ? pose.fov : CAMERA_DEFAULT_FOV,
    };
}

bool observer_draw(director *set, hi_renderer *renderer, const shot *take, inspector *kept,
                   const camera *observer, double stage, hi_error *error)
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
                       inspector_draw(kept, renderer, &what, error);
    set->stats = kept->stats;
    stagehand_strike(set->stagehand, &set->stats);
    return drawn;
}
