#include "app/inspector/inspector.h"

#include "app/hud/meter.h"
#include "app/inspector/captions.h"
#include "app/inspector/exhibit.h"
#include "app/inspector/outside.h"
#include "base/error.h"
#include "platform/aligned.h"

#include <math.h>
#include <stdlib.h>

static const double observer_fov = 35;
/* Right of, above and behind the studied camera. */
static const hi_vec3 toward_observer = {0.78, 0.36, 0.51};

hi_view_desc inspector_default_observer(const hi_view *studied, hi_vec3 up, double aspect)
{
    const hi_vec3 upright = exhibit_upright(up);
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
    const hi_target *target = &what->frame->target;
    kept->stats = (hi_stats){0};
    if (!prepare(kept, target, error) || !outside_draw(kept, renderer, what, error)) {
        return false;
    }
    const bool roomy = captions_fit(target, kept->face);
    if (roomy) {
        captions_draw(target, kept->face, what->studied, what->stage);
    }
    return draw_inset(kept, renderer, what, roomy ? kept->face : NULL, error);
}

void inspector_free(inspector *kept)
{
    font_destroy(kept->face);
    free(kept->depth);
    memory_release(kept->veil.pixels);
    *kept = (inspector){0};
}
