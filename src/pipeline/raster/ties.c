#include "pipeline/raster/ties.h"

#include <string.h>

typedef struct fragment_link {
    uint32_t previous; /* In the same block, counted from 1; 0 for none. */
    uint32_t run;
} fragment_link;

static void link_up_to(fragment_log *log, size_t count)
{
    const fragment *fragments = log->fragments.data;
    const run *runs = log->runs.data;
    fragment_link *links = log->links.data;
    if (log->linked_count == 0) {
        memset(log->last_in_block, 0, sizeof log->last_in_block);
        log->linked_run = 0;
    }
    for (; log->linked_count < count; log->linked_count++) {
        while (log->linked_run + 1 < log->run_count &&
               runs[log->linked_run + 1].first_fragment <= log->linked_count) {
            log->linked_run++;
        }
        uint32_t *last = &log->last_in_block[fragment_block(fragments[log->linked_count])];
        links[log->linked_count] = (fragment_link){*last, (uint32_t)log->linked_run};
        *last = (uint32_t)log->linked_count + 1;
    }
}

static uint64_t order_of(const run *triangles, fragment frag)
{
    return batch_order(triangles->source, triangles->triangles[fragment_slot(frag)]);
}

uint32_t decide_tie(void *context, fragment tied, const fragment *end)
{
    const tie_context *tie = context;
    fragment_log *log = &tie->self->tile->log;
    const fragment *fragments = log->fragments.data;
    const size_t count = (size_t)(end - fragments);
    if (!worker_reserve(tie->self, &log->links, count * sizeof(fragment_link))) {
        return 0;
    }
    link_up_to(log, count);
    const fragment_link *links = log->links.data;
    const uint64_t own_order = order_of(tie->challengers, tied);
    uint32_t open = fragment_pixels(tied);
    uint32_t won = 0;
    /* A pixel that no fragment holds came with an overlay's target, and stays. */
    for (uint32_t at = log->last_in_block[fragment_block(tied)]; at != 0 && open != 0;
         at = links[at - 1].previous) {
        const fragment holder = fragments[at - 1];
        const uint32_t held = fragment_pixels(holder) & open;
        if (held != 0 &&
            own_order < order_of((const run *)log->runs.data + links[at - 1].run, holder)) {
            won |= held;
        }
        open &= ~held;
    }
    return won;
}
