#include "speed.h"

#include "app/bench/statistics.h"
#include "fatal.h"
#include "gl/context.h"
#include "platform/clock.h"

#include <limits.h>
#include <malloc.h>

#define WARM_UP_STRIDE 4

/* llvmpipe frees and allocates its bins in every frame. If glibc hands that memory back each time,
 * page faults add a fifth to its time on Sponza. */
static void keep_freed_memory(void)
{
#ifdef M_TRIM_THRESHOLD
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif
}

/* Lets the threads of whoever drew last stop spinning and fall asleep. */
static void settle(void)
{
    clock_sleep(50000000);
}

/* The mean time of every `stride`th frame. A NULL renderer stands for OpenGL. */
static double time_round(workload *load, hi_renderer *renderer, hi_target target, int32_t stride)
{
    settle();
    double total = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < load->frame_count; i += stride, count++) {
        const hi_frame_desc frame = workload_frame(load, i, target);
        const int64_t start = clock_nanoseconds();
        if (renderer != NULL)
            workload_render(load, renderer, &frame);
        else
            gl_scene_draw(load->peer, &frame.view);
        total += (double)(clock_nanoseconds() - start) * 1e-6;
    }
    return total / count;
}

race compare_speed(workload *load, hi_renderer *renderer, const settings *chosen)
{
    keep_freed_memory();
    const hi_target target = new_target(chosen->speed_size);
    gl_resize(target.width, target.height);
    const hi_frame_desc first = workload_frame(load, 0, target);
    gl_scene_warm_up(load->peer, &first.view);
    time_round(load, NULL, target, WARM_UP_STRIDE);
    time_round(load, renderer, target, WARM_UP_STRIDE);

    double ours[MAX_ROUNDS], theirs[MAX_ROUNDS];
    for (int32_t i = 0; i < chosen->rounds; i++) {
        theirs[i] = time_round(load, NULL, target, 1);
        ours[i] = time_round(load, renderer, target, 1);
    }
    gl_check();
    free(target.pixels);
    return (race){.hither_ms = summarize(ours, (size_t)chosen->rounds).p50,
                  .peer_ms = summarize(theirs, (size_t)chosen->rounds).p50};
}
