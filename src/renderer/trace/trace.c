#include "base/error.h"
#include "renderer/trace/replay.h"

static hi_status validate(const hi_frame_desc *frame, int32_t x, int32_t y, hi_error *error)
{
    if (validate_frame(frame, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    if (x < 0 || y < 0 || x >= frame->target.width || y >= frame->target.height) {
        return error_set(error, HI_ERROR_ARGUMENT, "pixel %d,%d lies outside the frame of %dx%d", x,
                         y, frame->target.width, frame->target.height);
    }
    if (frame->viewport.width > 0 || frame->overlay || frame->study != NULL ||
        (frame->shade == HI_SHADE_PBR && frame->lighting == NULL)) {
        return error_set(error, HI_ERROR_UNSUPPORTED,
                         "no pixel can be followed in a viewport, an overlay or a study, nor "
                         "under pbr with no lighting");
    }
    return HI_OK;
}

static trace_subject subject_of(const batch *source)
{
    if (source->cluster->primitive == HI_TRIANGLES) {
        return source->style.stroke_width > 0 ? SUBJECT_WIRE : SUBJECT_TRIANGLE;
    }
    return source->cluster->primitive == HI_LINES ? SUBJECT_LINE : SUBJECT_POINT;
}

static void identify(const replay *again, const layer *chosen, pixel_trace *trace)
{
    const hi_node *node = chosen->source->owner->node;
    const block *depths =
        chosen->is_blended ? &chosen->depths : &again->self.tile->depth[again->block];
    trace->subject = subject_of(chosen->source);
    trace->node = node->order;
    trace->primitive = cluster_order(chosen->source->cluster)[triangle_primitive(chosen->word)];
    trace->is_posed = node->mesh != node->source;
    trace->depth = depths->pixel[again->pixel];
    trace->is_blended = chosen->is_blended;
    trace->alpha = chosen->alpha / 255.0;
}

/* Overdraw tests no depth, so the tile is drawn once more to learn what lies in front. */
static void draw_for_log(replay *again, pixel_trace *trace)
{
    int32_t *count = &again->self.tile->coverage[again->block].pixel[again->pixel];
    *count = 0;
    trace->color = replay_draw(again);
    if (again->plan.pass.shade == HI_SHADE_OVERDRAW) {
        trace->overdraw = *count;
        again->trial.pass.shade = HI_SHADE_DEPTH;
        replay_draw(again);
        replay_reset(again);
    }
}

static void follow(replay *again, pixel_trace *trace)
{
    draw_for_log(again, trace);
    const layer chosen = choose_layer(again, trace);
    if (chosen.source == NULL || again->self.out_of_memory) {
        return;
    }
    identify(again, &chosen, trace);
    trace_journey(again, &chosen, &trace->journey);
    const pass_plan *pass = &again->plan.pass;
    if (pass->paints_colors && !plan_draws_wires(pass)) {
        trace_surface(again, &chosen, trace);
        trace_light(again, &chosen, trace);
    }
}

hi_status trace_pixel(const hi_renderer *renderer, const hi_scene *scene,
                      const hi_frame_desc *frame, int32_t x, int32_t y, pixel_trace *trace,
                      hi_error *error)
{
    *trace = (pixel_trace){0};
    const hi_status status = validate(frame, x, y, error);
    if (status != HI_OK) {
        return status;
    }
    replay *again = replay_create(renderer, scene, frame, x, y);
    if (again == NULL) {
        return error_no_memory(error);
    }
    follow(again, trace);
    const bool is_complete = !again->self.out_of_memory;
    replay_destroy(again);
    return is_complete ? HI_OK : error_no_memory(error);
}

uint32_t trace_next_node(const hi_scene *scene)
{
    return scene->next_order;
}
