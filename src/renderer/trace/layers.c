/* Which triangles have the pixel, by the rasteriser's own word. */
#include "pipeline/geometry/project.h"
#include "renderer/trace/replay.h"

#include <stdlib.h>

typedef struct layer_search {
    layer opaque;
    replay *again;
    buffer blended;
    size_t count;
} layer_search;

static bool has_pixel(const replay *again, fragment frag)
{
    return fragment_block(frag) == again->block && (fragment_pixels(frag) >> again->pixel & 1) != 0;
}

static layer layer_of(const run *triangles, fragment frag)
{
    return (layer){.source = triangles->source,
                   .word = triangles->triangles[fragment_slot(frag)],
                   .covered = frag & ~(FRAGMENT_SLOT_MASK << FRAGMENT_SLOT_SHIFT),
                   .alpha = UINT8_MAX};
}

static layer find_opaque(const replay *again)
{
    const fragment_log *log = &again->self.tile->log;
    const fragment *fragments = log->fragments.data;
    const run *runs = log->runs.data;
    for (size_t i = log->run_count, at = log->fragment_count; i-- > 0;) {
        while (at > runs[i].first_fragment) {
            if (has_pixel(again, fragments[--at])) {
                return layer_of(&runs[i], fragments[at]);
            }
        }
    }
    return (layer){0};
}

static bool is_in_front(const layer_search *search, const layer *found)
{
    const replay *again = search->again;
    const layer *opaque = &search->opaque;
    const depth30 own = found->depths.pixel[again->pixel];
    const depth30 stored = again->self.tile->depth[again->block].pixel[again->pixel];
    return own > stored ||
           (own == stored && opaque->source != NULL &&
            batch_order(found->source, found->word) < batch_order(opaque->source, opaque->word));
}

static void note_blended(layer_search *search, const run *triangles, int32_t index)
{
    replay *again = search->again;
    layer found = layer_of(triangles, again->self.tile->covered[index]);
    found.is_blended = true;
    found.depths = again->self.tile->loose.depth[index];
    if (!is_in_front(search, &found)) {
        return;
    }
    found.alpha = (int32_t)(replay_shade(again, &found) >> 24);
    for (int32_t corner = 0; corner < 3; corner++) {
        found.depth_sum += layer_field(again, &found, corner, SCREEN_DEPTH);
    }
    if (found.alpha > 0 &&
        worker_reserve(&again->self, &search->blended, (search->count + 1) * sizeof found)) {
        ((layer *)search->blended.data)[search->count++] = found;
    }
}

static void try_triangle(layer_search *search, const batch *source, triangle_word word)
{
    const kernel_table *kernels = search->again->plan.pass.kernels;
    tile_state *tile = search->again->self.tile;
    const triangle_word words[TRIANGLE_SLOTS] = {word};
    kernels->setup(&source->screen, words, 1, &tile->area, 0, &tile->setup);
    kernels->traverse(&tile->setup, 0, 1, tile->cells.farthest, false, &tile->overlaps);
    const int32_t count =
        kernels->cover(&tile->overlaps, tile->depth, tile->covered, tile->loose.depth);
    for (int32_t i = 0; i < count; i++) {
        if (has_pixel(search->again, tile->covered[i])) {
            note_blended(search, &(run){source, words, 0}, i);
            return;
        }
    }
}

static void try_batch(layer_search *search, const batch *source)
{
    const replay *again = search->again;
    triangle_word kept[TRIANGLE_SLOTS];
    const selection chosen = again->plan.pass.kernels->select(
        &source->screen, source->triangles, source->triangle_count,
        &(pixel_rect){again->x, again->y, again->x, again->y}, source->style.facing, kept);
    for (int32_t i = 0; i < chosen.kept; i++) {
        try_triangle(search, source, kept[i]);
    }
}

static void try_draw(layer_search *search, const draw *item)
{
    worker *self = &search->again->self;
    if (material_for(item->owner->node, item->cluster)->alpha_mode != HI_ALPHA_BLEND) {
        return;
    }
    if (item->projected != NULL) {
        try_batch(search, item->projected);
        return;
    }
    for (const batch *next = project(self, item, &self->pass_memory); next != NULL;
         next = next->next) {
        try_batch(search, next);
    }
}

/* Blended triangles leave no log, so each is tried. */
static void find_blended(layer_search *search)
{
    const replay *again = search->again;
    for (const bin_chunk *chunk = bins_of_tile(&again->self.bins, again->tile_number);
         chunk != NULL; chunk = chunk->next) {
        for (size_t i = 0; i < chunk->count; i++) {
            try_draw(search, chunk->entries[i].item);
        }
    }
}

/* The reverse of the order in which they are drawn. */
static int compare_topmost_first(const void *left, const void *right)
{
    const layer *a = left;
    const layer *b = right;
    if (a->depth_sum != b->depth_sum) {
        return a->depth_sum > b->depth_sum ? -1 : 1;
    }
    const uint64_t first = batch_order(a->source, a->word);
    const uint64_t second = batch_order(b->source, b->word);
    return (first > second) - (first < second);
}

static layer strongest_layer(const layer_search *search)
{
    layer *layers = search->blended.data;
    if (search->count == 0) {
        return search->opaque;
    }
    qsort(layers, search->count, sizeof *layers, compare_topmost_first);
    const layer *strongest = layers;
    double left = 1, most = 0;
    for (size_t i = 0; i < search->count; i++) {
        const double share = left * layers[i].alpha / UINT8_MAX;
        strongest = share > most ? &layers[i] : strongest;
        most = share > most ? share : most;
        left -= share;
    }
    return search->opaque.source != NULL && left > most ? search->opaque : *strongest;
}

layer choose_layer(replay *again, pixel_trace *trace)
{
    layer_search search = {.again = again, .opaque = find_opaque(again)};
    if (again->plan.pass.blends) {
        find_blended(&search);
    }
    const layer chosen = strongest_layer(&search);
    free(search.blended.data);
    trace->layers = (int32_t)search.count;
    return chosen;
}
