#include "speed.h"

#include "app/bench/statistics.h"
#include "fatal.h"
#include "gl/context.h"
#include "platform/clock.h"

#include <limits.h>
#include <malloc.h>
#include <math.h>

#define WARM_UP_STRIDE 4
#define TRIAL_FRAMES 8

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

/* The mean time of every `stride`th frame. A NULL renderer stands for OpenGL, drawing in that way.
 */
static double time_round(workload *load, hi_renderer *renderer, size_t way, hi_target target,
                         int32_t stride)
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
            workload_render_peer(load, way, &frame.view);
        total += (double)(clock_nanoseconds() - start) * 1e-6;
    }
    return total / count;
}

/* Each way's best trial counts, so that a disturbance does not rule out the fastest. */
static void choose_way(workload *load, hi_target target, int32_t rounds, race *result)
{
    const size_t count = workload_way_count(load);
    const int32_t stride = (load->frame_count + TRIAL_FRAMES - 1) / TRIAL_FRAMES;
    for (int32_t round = 0; count > 1 && round < rounds; round++) {
        for (size_t way = 0; way < count; way++) {
            const double ms = time_round(load, NULL, way, target, stride);
            result->trial_ms[way] = round == 0 ? ms : fmin(ms, result->trial_ms[way]);
        }
    }
    for (size_t way = 1; way < count; way++)
        if (result->trial_ms[way] < result->trial_ms[result->way])
            result->way = way;
}

race compare_speed(workload *load, hi_renderer *renderer, const settings *chosen)
{
    keep_freed_memory();
    const hi_target target = new_target(chosen->speed_size);
    gl_resize(target.width, target.height);
    const hi_frame_desc first = workload_frame(load, 0, target);
    workload_warm_up_peer(load, &first.view);
    race result = {0};
    choose_way(load, target, chosen->rounds, &result);
    time_round(load, NULL, result.way, target, WARM_UP_STRIDE);
    time_round(load, renderer, 0, target, WARM_UP_STRIDE);

    double ours[MAX_ROUNDS], theirs[MAX_ROUNDS];
    for (int32_t i = 0; i < chosen->rounds; i++) {
        theirs[i] = time_round(load, NULL, result.way, target, 1);
        ours[i] = time_round(load, renderer, 0, target, 1);
    }
    gl_check();
    free(target.pixels);
    result.hither_ms = summarize(ours, (size_t)chosen->rounds).p50;
    result.peer_ms = summarize(theirs, (size_t)chosen->rounds).p50;
    return result;
}
