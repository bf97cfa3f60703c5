#include "app/inspector/inspector.h"

#include "app/hud/meter.h"
#include "app/inspector/captions.h"
#include "app/inspector/outside.h"
#include "app/inspector/tags.h"
#include "base/error.h"
#include "platform/aligned.h"

#include <math.h>
#include <stdlib.h>

static bool prepare(inspector *kept, const hi_target *target, hi_error *error)
{
    const size_t count = (size_t)target->width * (size_t)target->height;
    if (count > kept->depth_count) {
        free(kept->depth);
        kept->depth = malloc(count * sizeof *kept->depth);
        kept->depth_count = kept->depth == NULL ? 0 : count;
    }
    if (kept->depth == NULL) {
        error_no_memory(error);
        return false;
    }
    return true;
}

static bool draw_inset(inspector *kept, hi_renderer *renderer, const inspection *what,
                       hi_error *error)
{
    hi_frame_desc frame = *what->frame;
    const hi_rect inset = layout_inset(frame.target.width, frame.target.height);
    if (inset.width == 0 || inset.height == 0) {
        return true;
    }
    frame.target.depth = NULL;
    frame.view = what->studied->matrix;
    frame.viewport = inset;
    frame.transparent_background = false;
    if (hi_render(renderer, what->scene, &frame, error) != HI_OK) {
        return false;
    }
    stats_add(&kept->stats, hi_renderer_stats(renderer));
    return true;
}

bool inspector_draw_scene(inspector *kept, hi_renderer *renderer, const inspection *what,
                          hi_error *error)
{
    if (isnan(what->stage) || what->stage < 0 || what->stage > INSPECTOR_LAST_STAGE) {
        error_set(error, HI_ERROR_ARGUMENT, "stage must lie from 0 to %d", INSPECTOR_LAST_STAGE);
        return false;
    }
    kept->stats = (hi_stats){0};
    kept->studied = *what->studied;
    kept->stage = what->stage;
    return prepare(kept, &what->frame->target, error) &&
           outside_draw(kept, renderer, what, error) && draw_inset(kept, renderer, what, error);
}

void inspector_annotate(const inspector *kept, const hi_target *target, const font *face)
{
    const layout page = layout_for(target->width, target->height, font_line_height(face));
    placed_tag places[FIGURE_MAX_TAGS];
    tags_place(&kept->guides, &page, places);
    tags_draw(target, face, &kept->guides, places);
    captions_draw(target, face, &page, &kept->studied, kept->stage);
}

bool inspector_draw(inspector *kept, hi_renderer *renderer, const inspection *what, hi_error *error)
{
    const hi_target *target = &what->frame->target;
    if (!font_keep(&kept->face, font_size_for(target->width, target->height))) {
        error_no_memory(error);
        return false;
    }
    if (!inspector_draw_scene(kept, renderer, what, error)) {
        return false;
    }
    inspector_annotate(kept, target, kept->face);
    return true;
}

void inspector_free(inspector *kept)
{
    font_destroy(kept->face);
    free(kept->depth);
    memory_release(kept->veil.pixels);
    *kept = (inspector){0};
}
