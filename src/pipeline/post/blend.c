#include "pipeline/post/blend.h"

#include "pipeline/paint/visible.h"
#include "pipeline/raster/ties.h"

#include <stdlib.h>

typedef struct blended_triangle {
    const batch *source;
    uint64_t order;
    int64_t depth_sum;
    triangle_word word;
} blended_triangle;

void defer_blended(worker *self, const batch *source, const triangle_word *triangles, int32_t count)
{
    tile_state *tile = self->tile;
    if (!worker_reserve(self, &tile->blended,
                        (tile->blended_count + (size_t)count) * sizeof(blended_triangle))) {
        return;
    }
    blended_triangle *list = tile->blended.data;
    for (int32_t i = 0; i < count; i++) {
        int64_t sum = 0;
        for (int32_t corner = 0; corner < 3; corner++) {
            sum += source->screen.places.word[screen_word(self->plan->kernels, SCREEN_DEPTH,
                                                          triangle_corner(triangles[i], corner))];
        }
        list[tile->blended_count++] =
            (blended_triangle){source, batch_order(source, triangles[i]), sum, triangles[i]};
    }
}

/* A total order, so that the result does not depend on how the triangles arrived. At equal depth
 * the earlier triangle goes on top. */
static int compare_farthest_first(const void *left, const void *right)
{
    const blended_triangle *a = left;
    const blended_triangle *b = right;
    if (a->depth_sum != b->depth_sum) {
        return a->depth_sum < b->depth_sum ? -1 : 1;
    }
    if (a->order != b->order) {
        return a->order > b->order ? -1 : 1;
    }
    return (a->word > b->word) - (a->word < b->word);
}

static void blend_overlaps(worker *self, const run *triangles, const blend_target *target)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    const int32_t count =
        kernels->cover(&tile->overlaps, target->depth, tile->covered, tile->loose.depth);
    if (count == 0) {
        return;
    }
    shade_loose(self, triangles, count);
    tie_context context = {self, triangles};
    kernels->keep_passing(tile->covered, tile->loose.depth, count, target->depth,
                          &(tie_breaker){decide_tie, &context},
                          (fragment *)tile->log.fragments.data + tile->log.fragment_count);
    kernels->blend(tile->covered, tile->loose.color, count, target->color);
}

/* Draws the leading triangles that share a batch, and returns how many there were. */
static size_t blend_leading(worker *self, const blended_triangle *list, size_t available,
                            const blend_target *target)
{
    const kernel_table *kernels = self->plan->kernels;
    tile_state *tile = self->tile;
    triangle_word words[TRIANGLE_SLOTS];
    const run triangles = {list[0].source, words, 0};
    int32_t count = 0;
    do {
        words[count] = list[count].word;
        count++;
    } while ((size_t)count < available && list[count].source == triangles.source);
    kernels->setup(&triangles.source->screen, words, count, &tile->area, 0, &tile->setup);
    for (int32_t slot = 0; slot < count;) {
        slot =
            kernels->traverse(&tile->setup, slot, count, target->farthest, false, &tile->overlaps);
        blend_overlaps(self, &triangles, target);
    }
    return (size_t)count;
}

void blend_again(worker *self, const blend_target *target)
{
    const tile_state *tile = self->tile;
    const blended_triangle *list = tile->blended.data;
    for (size_t done = 0; done < tile->blended_count;) {
        done += blend_leading(self, list + done, tile->blended_count - done, target);
    }
}

void draw_blended(worker *self)
{
    tile_state *tile = self->tile;
    if (tile->blended_count == 0 || !worker_reserve(self, &tile->log.fragments, sizeof(fragment))) {
        return;
    }
    blended_triangle *list = tile->blended.data;
    qsort(list, tile->blended_count, sizeof *list, compare_farthest_first);
    blend_again(self, &(blend_target){tile->depth, tile->color, tile->cells.farthest});
}
