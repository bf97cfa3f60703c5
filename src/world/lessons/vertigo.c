/* The dolly zoom: the eye recedes to infinity while the subject keeps its size. */
#include "world/content.h"
#include "world/lessons/lesson.h"
#include "world/paint.h"

#include <stdio.h>

static const double SECONDS_THERE_AND_BACK = 14;

static hi_rect cells(size_t index)
{
    (void)index;
    return (hi_rect){0, 0, 1, 1};
}

/* The eye, angle and planes that the dolly amounts to. */
static world_camera receded(world_camera camera, double dolly)
{
    const hi_vec3 back = hi_vec3_sub(camera.eye, camera.at);
    const double distance = hi_vec3_length(back);
    const double slope = hi_tan(camera.fov / 2);
    if (dolly == 1) {
        camera.ortho_height = 2 * slope * distance;
        return camera;
    }
    const double retreat = dolly / (1 - dolly);
    camera.eye = hi_vec3_add(camera.eye, hi_vec3_scale(back, retreat));
    camera.near += distance * retreat;
    camera.far += distance * retreat;
    camera.fov = 2 * hi_atan2(slope * (1 - dolly), 1);
    return camera;
}

static bool describe(const world *taught, size_t index, double aspect, world_panel *panel)
{
    (void)index;
    const world_camera *camera = &taught->info.camera;
    /* Overshoots, so that the view rests for a moment at either end. */
    const double swing = 0.5 - 0.53 * hi_cos(360 * taught->seconds / SECONDS_THERE_AND_BACK);
    const hi_view_desc desc = {.eye = camera->eye,
                               .at = camera->at,
                               .near = camera->near,
                               .far = camera->far,
                               .fov = camera->fov,
                               .dolly = saturate(swing)};
    panel->camera = receded(*camera, desc.dolly);
    if (desc.dolly < 1) {
        (void)snprintf(panel->caption, sizeof panel->caption, "%.1f degrees from %.1f m",
                       panel->camera.fov, hi_vec3_length(hi_vec3_sub(desc.at, panel->camera.eye)));
    } else {
        (void)snprintf(panel->caption, sizeof panel->caption, "parallel: the eye is at infinity");
    }
    return lesson_set_view(panel, desc, aspect, 1);
}

const lesson lesson_vertigo = {
    .panel_count = 1, .columns = 1, .rows = 1, .cells = cells, .describe = describe};
