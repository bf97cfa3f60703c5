#include "renderer/enlarge.h"

#include "kernels/kernels.h"

/* Few enough that threads end together, and enough that a source row is mostly read by one. */
#define ROWS_PER_JOB 16

typedef struct enlargement {
    enlarge_kernel *kernel;
    pixel_rows from, to;
} enlargement;

static pixel_rows rows_of(const hi_target *target)
{
    const size_t pitch = target->pitch != 0 ? target->pitch : (size_t)target->width * sizeof(argb);
    return (pixel_rows){target->pixels, pitch, target->width, target->height};
}

static void enlarge_job(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const enlargement *work = context;
    const int32_t first = (int32_t)job * ROWS_PER_JOB;
    work->kernel(&work->from, &work->to, first, min32(ROWS_PER_JOB, work->to.height - first));
}

void renderer_enlarge(hi_renderer *renderer, const hi_target *from, const hi_target *to)
{
    enlargement work = {kernels_for(hi_renderer_isa(renderer))->enlarge, rows_of(from),
                        rows_of(to)};
    thread_pool_run(renderer_thread_pool(renderer), enlarge_job, &work,
                    (size_t)(to->height + ROWS_PER_JOB - 1) / ROWS_PER_JOB);
}
