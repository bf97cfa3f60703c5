#include "pipeline/pipeline.h"

#include "base/thread_pool.h"
#include "pipeline/geometry/cull.h"
#include "pipeline/post/antialias.h"
#include "pipeline/tile.h"

#include <stdlib.h>

/* Enough jobs that threads end together, and few enough that handing them out costs nothing. */
#define CULL_JOBS_PER_THREAD 32

struct pipeline {
    thread_pool *pool;
    pass_plan plan;
    buffer luma;
    size_t items_per_job;
    int32_t worker_count;
    worker workers[];
};

pipeline *pipeline_create(int32_t threads)
{
    pipeline *stages = memory_allocate_zeroed(1, sizeof *stages + (size_t)threads * sizeof(worker));
    if (stages == NULL) {
        return NULL;
    }
    stages->worker_count = threads;
    stages->pool = thread_pool_create(threads);
    bool complete = stages->pool != NULL;
    for (int32_t i = 0; complete && i < threads; i++) {
        stages->workers[i].plan = &stages->plan;
        stages->workers[i].tile = tile_state_create();
        complete = stages->workers[i].tile != NULL;
    }
    if (!complete) {
        pipeline_destroy(stages);
        return NULL;
    }
    return stages;
}

void pipeline_destroy(pipeline *stages)
{
    if (stages == NULL) {
        return;
    }
    thread_pool_destroy(stages->pool);
    for (int32_t i = 0; i < stages->worker_count; i++) {
        arena_free(&stages->workers[i].pass_memory);
        free(stages->workers[i].bins.heads.data);
        free(stages->workers[i].edge_scratch.data);
        tile_state_destroy(stages->workers[i].tile);
    }
    free(stages->luma.data);
    memory_release(stages);
}

thread_pool *pipeline_thread_pool(pipeline *stages)
{
    return stages->pool;
}

static worker *start_lap(pipeline *stages, int32_t thread)
{
    stages->workers[thread].lap_started = clock_nanoseconds();
    return &stages->workers[thread];
}

static void cull_job(void *context, int32_t thread, size_t job)
{
    pipeline *stages = context;
    worker *self = start_lap(stages, thread);
    const hi_scene *scene = stages->plan.scene;
    const size_t first = job * stages->items_per_job;
    const size_t left = scene->item_count - first;
    cull_items(self, (const scene_item *)scene->items.data + first,
               left < stages->items_per_job ? left : stages->items_per_job);
    worker_lap(self, HI_STAGE_CULL);
}

static void tile_job(void *context, int32_t thread, size_t job)
{
    pipeline *stages = context;
    draw_tile(start_lap(stages, thread), stages->workers, stages->worker_count, job);
}

static void band_job(void *context, int32_t thread, size_t job)
{
    pipeline *stages = context;
    worker *self = start_lap(stages, thread);
    smooth_band(self, job);
    worker_lap(self, HI_STAGE_SMOOTH);
}

static void seam_job(void *context, int32_t thread, size_t job)
{
    pipeline *stages = context;
    worker *self = start_lap(stages, thread);
    smooth_seam(self, job);
    worker_lap(self, HI_STAGE_SMOOTH);
}

static size_t divide_up(size_t amount, size_t unit)
{
    return (amount + unit - 1) / unit;
}

static bool prepare(pipeline *stages, const pass_plan *plan, size_t columns, size_t rows)
{
    stages->plan = *plan;
    stages->items_per_job =
        plan->scene->item_count / ((size_t)stages->worker_count * CULL_JOBS_PER_THREAD) + 1;
    if (plan->antialias && !prepare_edges(&stages->luma, &stages->plan)) {
        return false;
    }
    for (worker *self = stages->workers; self < stages->workers + stages->worker_count; self++) {
        self->counts = (pass_counts){0};
        self->out_of_memory = false;
        arena_reset(&self->pass_memory);
        if (!bins_prepare(&self->bins, (int32_t)columns, (int32_t)rows)) {
            return false;
        }
    }
    return true;
}

static bool collect(const pipeline *stages, pass_counts *sum)
{
    bool complete = true;
    for (int32_t i = 0; i < stages->worker_count; i++) {
        const pass_counts *own = &stages->workers[i].counts;
        for (int32_t stage = 0; stage < STAGE_COUNT; stage++) {
            sum->nanoseconds[stage] += own->nanoseconds[stage];
        }
        sum->in_view += own->in_view;
        sum->facing_away += own->facing_away;
        sum->projected += own->projected;
        sum->back_facing += own->back_facing;
        sum->clipped += own->clipped;
        complete &= !stages->workers[i].out_of_memory;
    }
    return complete;
}

bool pipeline_run(pipeline *stages, const pass_plan *plan, pass_report *report)
{
    const size_t columns = divide_up((size_t)plan->width, TILE_WIDTH);
    const size_t rows = divide_up((size_t)plan->height, TILE_HEIGHT);
    *report = (pass_report){0};
    if (!prepare(stages, plan, columns, rows)) {
        return false;
    }
    const int64_t started = clock_nanoseconds();
    thread_pool_run(stages->pool, cull_job, stages,
                    divide_up(plan->scene->item_count, stages->items_per_job));
    thread_pool_run(stages->pool, tile_job, stages, columns * rows);
    if (plan->antialias) {
        const size_t bands = divide_up((size_t)plan->height, SMOOTH_BAND_ROWS);
        thread_pool_run(stages->pool, band_job, stages, bands);
        thread_pool_run(stages->pool, seam_job, stages, bands - 1);
    }
    report->parallel_nanoseconds = clock_nanoseconds() - started;
    return collect(stages, &report->counts);
}
