/* Hither beside OpenGL on llvmpipe: the same models and cameras, compared in picture and time. */
#include "alone.h"
#include "app/bench/machine.h"
#include "fatal.h"
#include "gl/context.h"
#include "picture.h"
#include "speed.h"

#include <inttypes.h>
#include <math.h>

typedef struct ratio_tally {
    double log_sum;
    int32_t count;
} ratio_tally;

typedef struct session {
    const settings *chosen;
    hi_renderer *renderer;
    ratio_tally plain, physical; /* Apart, since the two kinds of shading share little work. */
    bool failed;
} session;

static bool wants(const session *run, task part)
{
    return run->chosen->task == TASK_BOTH || run->chosen->task == part;
}

static void print_heading(const session *run)
{
    const settings *chosen = run->chosen;
    if (chosen->task == TASK_DIGESTS)
        return;
    printf("Hither %s, %s, %d threads, on %s\n", hi_version(),
           hi_isa_name(hi_renderer_isa(run->renderer)), hi_renderer_threads(run->renderer),
           machine_describe().cpu);
    if (chosen->task == TASK_ALONE) {
        print_stages_heading();
        return;
    }
    printf("%s\n", gl_open(chosen->hither.threads[0]));
    if (wants(run, TASK_PICTURE))
        printf("Pictures at %dx%d: the worst frame\n", chosen->picture_size.width,
               chosen->picture_size.height);
    if (wants(run, TASK_SPEED))
        printf("Times at %dx%d: the mean frame, median of %d rounds\n", chosen->speed_size.width,
               chosen->speed_size.height, chosen->rounds);

    printf("\n%-20s %10s", "workload", "triangles");
    if (wants(run, TASK_PICTURE))
        printf(" %8s %6s %10s %5s", "PSNR dB", chosen->random_cameras > 0 ? "seed" : "frame",
               "coverage %", "same");
    if (wants(run, TASK_SPEED))
        printf(" %10s %12s %7s", "Hither ms", "llvmpipe ms", "ratio");
    printf("\n");
}

static void print_times(session *run, workload *load)
{
    const race times = compare_speed(load, run->renderer, run->chosen);
    const double ratio = times.peer_ms / times.hither_ms;
    printf(" %10.3f %12.3f %6.2fx", times.hither_ms, times.peer_ms, ratio);
    ratio_tally *tally = load->environment != NULL ? &run->physical : &run->plain;
    if (load->crowd.member_count == 0) { /* The crowd is one of a kind. */
        tally->log_sum += log(ratio);
        tally->count++;
    }

    const size_t ways = workload_way_count(load);
    if (ways == 1)
        return;
    printf("  %s\n  llvmpipe's trials, ms:", gl_way_name(times.way));
    for (size_t way = 0; way < ways; way++)
        printf("%s %s %.1f", way > 0 ? "," : "", gl_way_name(way), times.trial_ms[way]);
}

static void print_comparison(session *run, workload *load)
{
    const settings *chosen = run->chosen;
    printf("%-20s %10" PRIu64, load->name, hi_scene_triangle_count(load->scene));
    if (wants(run, TASK_PICTURE)) {
        const likeness worst = compare_pictures(load, run->renderer, chosen);
        const bool same =
            worst.psnr >= LEAST_PSNR && worst.coverage_percent <= MOST_COVERAGE_PERCENT;
        printf(" %8.2f %6d %10.4f %5s", worst.psnr,
               worst.psnr_frame + (chosen->random_cameras > 0 ? chosen->seed : 0),
               worst.coverage_percent, same ? "yes" : "NO");
        run->failed |= !same;
    }
    if (wants(run, TASK_SPEED))
        print_times(run, load);
    printf("\n");
}

static void run_workload(session *run, const char *name)
{
    fflush(stdout);
    workload *load = workload_open(name, run->chosen);
    if (run->chosen->task == TASK_ALONE)
        print_stages(load, run->renderer, run->chosen);
    else if (run->chosen->task == TASK_DIGESTS)
        run->failed |= !check_digests(load, run->chosen);
    else
        print_comparison(run, load);
    workload_close(load);
}

static bool wants_physical(const settings *chosen)
{
    return !chosen->hither.given[FLAG_SHADE] || chosen->hither.shade == HI_SHADE_PBR;
}

static void run_suite(session *run)
{
    for (size_t i = 0; workload_name(i) != NULL; i++) {
        if (workload_is_physical(workload_name(i)) && !wants_physical(run->chosen))
            continue;
        if (workload_available(workload_name(i)))
            run_workload(run, workload_name(i));
        else
            printf("%-20s left out: not under HITHER_MODELS\n", workload_name(i));
    }
}

static void print_mean(ratio_tally tally, const char *kind)
{
    if (tally.count > 1)
        printf("\nGeometric mean of %d %s: %.2fx\n", tally.count, kind,
               exp(tally.log_sum / tally.count));
}

int main(int argc, char **argv)
{
    settings chosen;
    settings_parse(argc, argv, &chosen);
    session run = {.chosen = &chosen,
                   .renderer = new_renderer(chosen.hither.isas[0], chosen.hither.threads[0])};
    print_heading(&run);
    if (chosen.hither.scene_count == 0)
        run_suite(&run);
    for (size_t i = 0; i < chosen.hither.scene_count; i++)
        run_workload(&run, chosen.hither.scenes[i]);
    print_mean(run.plain, "ratios");
    print_mean(run.physical, "physically based ratios");
    hi_renderer_destroy(run.renderer);
    return run.failed ? STATUS_FAILED : STATUS_OK;
}
