#include "alone.h"

#include "app/bench/digest.h"
#include "app/hud/meter.h"
#include "fatal.h"

#define ALL_SHORTCUTS (2U * HI_SHORTCUT_SHADOW_CACHE - 1)

typedef struct variant {
    hi_isa isa;
    int32_t threads;
    uint32_t disabled_shortcuts;
} variant;

static digest digest_frames(workload *load, hi_renderer *renderer, hi_target target,
                            uint32_t disabled_shortcuts)
{
    digest sum = DIGEST_START;
    for (int32_t i = 0; i < load->frame_count; i++) {
        hi_frame_desc frame = workload_frame(load, i, target);
        frame.disabled_shortcuts |= disabled_shortcuts;
        workload_render(load, renderer, &frame);
        sum = digest_frame(sum, &target);
    }
    return sum;
}

void print_stages_heading(void)
{
    printf("%-12s %-16s %8s", "workload", "digest", "ms");
    for (hi_stage stage = 0; hi_stage_name(stage) != NULL; stage++)
        printf(" %9s", hi_stage_name(stage));
    printf(" %7s %9s %9s %9s %9s\n", "serial", "culled", "hidden", "back", "drawn");
}

void print_stages(workload *load, hi_renderer *renderer, const settings *chosen)
{
    const hi_target target = new_target(chosen->speed_size);
    const digest pixels = digest_frames(load, renderer, target, 0); /* Also the warm-up. */
    hi_stats sum = {0};
    for (int32_t round = 0; round < chosen->rounds; round++) {
        for (int32_t i = 0; i < load->frame_count; i++) {
            const hi_frame_desc frame = workload_frame(load, i, target);
            workload_render(load, renderer, &frame);
            stats_add(&sum, hi_renderer_stats(renderer));
        }
    }
    free(target.pixels);

    const double count = (double)chosen->rounds * load->frame_count;
    printf("%-12s " DIGEST_FORMAT " %8.3f", load->name, pixels, sum.total_ms / count);
    for (hi_stage stage = 0; hi_stage_name(stage) != NULL; stage++)
        printf(" %9.3f", sum.stage_ms[stage] / count);
    printf(" %7.3f %9.0f %9.0f %9.0f %9.0f\n", sum.serial_ms / count, (double)sum.culled / count,
           (double)sum.hidden / count, (double)sum.back_facing / count, (double)sum.drawn / count);
}

static digest digest_variant(workload *load, frame_size size, variant way)
{
    const hi_target target = new_target(size);
    hi_renderer *renderer = new_renderer(way.isa, way.threads);
    const digest sum = digest_frames(load, renderer, target, way.disabled_shortcuts);
    hi_renderer_destroy(renderer);
    free(target.pixels);
    return sum;
}

static size_t list_variants(variant *ways)
{
    static const int32_t thread_counts[] = {1, 2, 3, 7};
    size_t count = 0;
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++)
        for (size_t i = 0; i < 4 && hi_isa_available(isa); i++)
            ways[count++] = (variant){isa, thread_counts[i], 0};
    for (uint32_t shortcut = 1; shortcut < ALL_SHORTCUTS; shortcut *= 2)
        ways[count++] = (variant){HI_ISA_BEST, 2, shortcut};
    ways[count++] = (variant){HI_ISA_BEST, 2, ALL_SHORTCUTS};
    return count;
}

bool check_digests(workload *load, const settings *chosen)
{
    variant ways[128];
    const size_t count = list_variants(ways);
    const digest expected = digest_variant(load, chosen->picture_size, ways[0]);
    size_t agreeing = 1;
    for (size_t i = 1; i < count; i++) {
        const digest found = digest_variant(load, chosen->picture_size, ways[i]);
        if (found == expected)
            agreeing++;
        else
            printf("%-12s " DIGEST_FORMAT " from %s, %d threads, disabled shortcuts 0x%02X\n",
                   load->name, found, hi_isa_name(ways[i].isa), ways[i].threads,
                   ways[i].disabled_shortcuts);
    }
    printf("%-12s " DIGEST_FORMAT " from %zu of %zu ways of drawing%s\n", load->name, expected,
           agreeing, count, agreeing == count ? "" : "  DIFFERENT");
    return agreeing == count;
}
