#include "base/error.h"
#include "base/thread_pool.h"
#include "pipeline/geometry/deform.h"
#include "renderer/bloom.h"
#include "renderer/capture.h"
#include "renderer/depth_fit.h"
#include "renderer/dimmed.h"
#include "renderer/enlarge.h"
#include "renderer/frame_plan.h"
#include "renderer/lighting.h"
#include "renderer/prelude.h"
#include "scene/texel_supply.h"

#include <stdlib.h>
#include <string.h>

struct hi_renderer {
    hi_isa isa;
    int32_t threads;
    pipeline *stages;
    prelude prelude;
    hi_environment *studio; /* NULL until a frame needs it. */
    frame_plan plan;
    bloom_plan bloom;
    depth_fit depths;
    int32_t dimming; /* Of the frame that is being drawn. */
    hi_stats stats;
};

static hi_status validate_renderer(const hi_renderer_desc *desc, hi_error *error)
{
    if (hi_isa_name(desc->isa) == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "isa is no hi_isa");
    }
    if (check_thread_count(desc->threads, error) != HI_OK) {
        return HI_ERROR_ARGUMENT;
    }
    if (!hi_isa_available(desc->isa)) {
        return error_set(error, HI_ERROR_UNSUPPORTED, "this CPU lacks the instruction set %s",
                         hi_isa_name(desc->isa));
    }
    return HI_OK;
}

hi_renderer *hi_renderer_create(const hi_renderer_desc *desc, hi_error *error)
{
    const hi_renderer_desc wanted = desc != NULL ? *desc : (hi_renderer_desc){0};
    if (validate_renderer(&wanted, error) != HI_OK) {
        return NULL;
    }
    hi_renderer *renderer = memory_allocate_zeroed(1, sizeof *renderer);
    if (renderer != NULL) {
        renderer->isa = wanted.isa != HI_ISA_BEST ? wanted.isa : best_isa();
        renderer->threads = thread_count_or_cores(wanted.threads);
        renderer->stages = pipeline_create(renderer->threads);
    }
    if (renderer == NULL || renderer->stages == NULL) {
        memory_release(renderer);
        error_set(error, HI_ERROR_MEMORY, "out of memory, or of threads");
        return NULL;
    }
    return renderer;
}

void hi_renderer_destroy(hi_renderer *renderer)
{
    if (renderer != NULL) {
        pipeline_destroy(renderer->stages);
        prelude_free(&renderer->prelude);
        free(renderer->bloom.memory.data);
        free(renderer->depths.survey.data);
        hi_environment_destroy(renderer->studio);
        memory_release(renderer);
    }
}

hi_isa hi_renderer_isa(const hi_renderer *renderer)
{
    return renderer->isa;
}

int32_t hi_renderer_threads(const hi_renderer *renderer)
{
    return renderer->threads;
}

thread_pool *renderer_thread_pool(hi_renderer *renderer)
{
    return pipeline_thread_pool(renderer->stages);
}

hi_stats hi_renderer_stats(const hi_renderer *renderer)
{
    return renderer->stats;
}

const char *hi_stage_name(hi_stage stage)
{
    static const char *const names[STAGE_COUNT] = {"shadow", "cull",   "transform", "raster",
                                                   "shade",  "output", "bounce",    "mirror",
                                                   "bloom",  "smooth"};
    return (uint32_t)stage < STAGE_COUNT ? names[stage] : NULL;
}

static hi_stats funnel_of(const hi_scene *scene, const pass_counts *counts)
{
    return (hi_stats){.scene = scene->triangle_count,
                      .culled = scene->triangle_count - counts->in_view,
                      .hidden = counts->in_view - counts->facing_away - counts->projected,
                      .back_facing = counts->facing_away + counts->back_facing,
                      .drawn = counts->projected - counts->back_facing,
                      .clipped = counts->clipped};
}

/* Stages overlap in time, on different threads and tiles. Each gets the share of the pass's wall
 * time that it had of the threads' working time. */
static void share_out_time(hi_stats *stats, const pass_counts *counts, double pass_ms)
{
    double working = 0;
    for (int32_t stage = 0; stage < STAGE_COUNT; stage++) {
        working += (double)max64(counts->nanoseconds[stage], 0);
    }
    for (int32_t stage = HI_STAGE_CULL; stage < STAGE_COUNT && working > 0; stage++) {
        stats->stage_ms[stage] = pass_ms * (double)max64(counts->nanoseconds[stage], 0) / working;
    }
}

typedef struct frame_times {
    int64_t total, parallel, deforming, shadows, mirror, bloom; /* Nanoseconds. */
} frame_times;

static void book_time(hi_stats *stats, const pass_counts *counts, frame_times times)
{
    stats->total_ms = (double)times.total / 1e6;
    stats->serial_ms = (double)(times.total - times.parallel) / 1e6;
    const int64_t apart = times.deforming + times.shadows + times.mirror + times.bloom;
    share_out_time(stats, counts, (double)(times.total - apart) / 1e6);
    stats->stage_ms[HI_STAGE_MIRROR] = (double)times.mirror / 1e6;
    stats->stage_ms[HI_STAGE_BLOOM] = (double)times.bloom / 1e6;
    stats->stage_ms[HI_STAGE_SHADOW] = (double)times.shadows / 1e6;
    stats->stage_ms[HI_STAGE_TRANSFORM] += (double)times.deforming / 1e6;
}

/* The frame's own pass, with the mirror's before it and bloom after it. */
static bool draw_picture(hi_renderer *renderer, const hi_frame_desc *desc, const screen *where,
                         pass_report *report, frame_times *times)
{
    frame_plan *plan = &renderer->plan;
    const int64_t started = clock_nanoseconds();
    if (!prelude_draw_mirror(&renderer->prelude, renderer->stages, plan, desc, where)) {
        return false;
    }
    times->mirror = desc->reflections ? clock_nanoseconds() - started : 0;
    if (!plan_bloom(&renderer->bloom, plan, desc, where) ||
        !pipeline_run(renderer->stages, &plan->pass, report)) {
        return false;
    }
    if (plan->pass.bloom != NULL) {
        const int64_t drawn = clock_nanoseconds();
        bloom_spread(&plan->pass, renderer_thread_pool(renderer));
        times->bloom = clock_nanoseconds() - drawn;
    }
    times->parallel += times->mirror + report->parallel_nanoseconds + times->bloom;
    return true;
}

static bool fits_depth(const hi_frame_desc *desc)
{
    return desc->shade == HI_SHADE_DEPTH && desc->fit_depth;
}

static bool draw_frame(hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                       const screen *where)
{
    const int64_t started = clock_nanoseconds();
    frame_plan *plan = &renderer->plan;
    plan_frame(plan, desc, where);
    plan->pass.kernels = kernels_for(renderer->isa);
    plan->pass.scene = scene;
    plan->pass.dimming = renderer->dimming;
    plan->pass.greys = fits_depth(desc) ? &renderer->depths.greys : NULL;
    if (!scene_supply_texels(scene, plan->pass.pbr != NULL ? FORM_SHEET : FORM_COLORS,
                             renderer_thread_pool(renderer))) {
        return false;
    }
    const int64_t planned = clock_nanoseconds();
    deform_for_frame(&plan->pass, plan->wants_shadows, renderer_thread_pool(renderer));
    const int64_t deformed = clock_nanoseconds();
    pass_report shadow = {0};
    pass_report picture;
    if (plan->wants_shadows &&
        !prelude_cast_shadows(&renderer->prelude, renderer->stages, plan, desc, where, &shadow)) {
        return false;
    }
    const int64_t shadow_time = plan->wants_shadows ? clock_nanoseconds() - deformed : 0;
    frame_times times = {.parallel = deformed - planned + shadow.parallel_nanoseconds,
                         .deforming = deformed - planned,
                         .shadows = shadow_time};
    if (!draw_picture(renderer, desc, where, &picture, &times)) {
        return false;
    }
    times.total = clock_nanoseconds() - started;
    renderer->stats = funnel_of(scene, &picture.counts);
    book_time(&renderer->stats, &picture.counts, times);
    return true;
}

/* For a physically based frame that names no light. */
static bool draw_in_studio(hi_renderer *renderer, const hi_scene *scene, hi_frame_desc desc,
                           const screen *where)
{
    if (renderer->studio == NULL) {
        renderer->studio =
            hi_environment_create(&(hi_environment_desc){.threads = renderer->threads}, NULL);
    }
    desc.lighting = &(hi_lighting){.sun = {0.4, 0.4, 0.4}, .environment = renderer->studio};
    return renderer->studio != NULL && draw_frame(renderer, scene, &desc, where);
}

/* The survey's time is booked as shading. */
static bool draw_fitted_depth(hi_renderer *renderer, const hi_scene *scene,
                              const hi_frame_desc *desc, const screen *where)
{
    const int64_t started = clock_nanoseconds();
    hi_frame_desc survey;
    if (!depth_fit_begin(&renderer->depths, desc, &survey)) {
        return false;
    }
    const screen small = screen_of(&survey);
    if (!draw_frame(renderer, scene, &survey, &small)) {
        return false;
    }
    const double parallel_ms = renderer->stats.total_ms - renderer->stats.serial_ms;
    depth_fit_finish(&renderer->depths, desc, &survey);
    const double survey_ms = (double)(clock_nanoseconds() - started) / 1e6;
    if (!draw_frame(renderer, scene, desc, where)) {
        return false;
    }
    hi_stats *stats = &renderer->stats;
    stats->total_ms += survey_ms;
    stats->stage_ms[HI_STAGE_SHADE] += survey_ms;
    stats->serial_ms += survey_ms - parallel_ms;
    memcpy(stats->depth_marks, renderer->depths.marks, sizeof stats->depth_marks);
    return true;
}

static bool draw_as_asked(hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                          const screen *where)
{
    if (desc->shade == HI_SHADE_PBR && desc->lighting == NULL) {
        return draw_in_studio(renderer, scene, *desc, where);
    }
    return (fits_depth(desc) ? draw_fitted_depth : draw_frame)(renderer, scene, desc, where);
}

hi_status hi_render(hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                    hi_error *error)
{
    if (renderer == NULL || scene == NULL || desc == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "renderer, scene or desc is NULL");
    }
    const hi_status status = validate_frame(desc, error);
    if (status != HI_OK) {
        return status;
    }
    const screen where = screen_of(desc);
    renderer->stats = funnel_of(scene, &(pass_counts){0});
    if (where.visible.width == 0 || where.visible.height == 0) {
        return HI_OK;
    }
    return draw_as_asked(renderer, scene, desc, &where) ? HI_OK : error_no_memory(error);
}

hi_status render_dimmed(hi_renderer *renderer, const hi_scene *scene, const hi_frame_desc *desc,
                        hi_error *error)
{
    renderer->dimming = DIMMED_STOPS;
    const hi_status status = hi_render(renderer, scene, desc, error);
    renderer->dimming = 0;
    return status;
}
