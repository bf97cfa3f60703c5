#include "pipeline/samples/shade.h"

#include "pipeline/light/light.h"
#include "pipeline/paint/visible.h"
#include "pipeline/post/blend.h"
#include "pipeline/samples/roster.h"

#include <stdlib.h>

/* owner << 32 | fragment, with no slot. */
typedef uint64_t piece;

static owner_id piece_owner(piece some)
{
    return (owner_id)(some >> 32);
}

static int compare_pieces(const void *left, const void *right)
{
    const piece a = *(const piece *)left;
    const piece b = *(const piece *)right;
    return (a > b) - (a < b);
}

/* Parts the fragments by owner, and returns how many pieces that makes. */
static size_t list_pieces(const block *owners, const fragment *fragments, int32_t count,
                          piece *pieces)
{
    size_t listed = 0;
    for (int32_t i = 0; i < count; i++) {
        const owner_id *own = owners[fragment_block(fragments[i])].pixel;
        for (uint32_t left = fragment_pixels(fragments[i]); left != 0;) {
            const owner_id owner = own[__builtin_ctz(left)];
            uint32_t same = 0;
            for (uint32_t rest = left; rest != 0; rest &= rest - 1) {
                same |= own[__builtin_ctz(rest)] == owner ? rest & -rest : 0;
            }
            pieces[listed++] =
                (piece)owner << 32 | (uint32_t)fragment_with_pixels(fragments[i], same);
            left &= ~same;
        }
    }
    return listed;
}

/* Copies each covered fragment's pixels from its loose block, or without those, the background. */
static void keep_colors(worker *self, int32_t count, const block *loose, block *colors)
{
    for (int32_t i = 0; i < count; i++) {
        const fragment frag = self->tile->covered[i];
        for (uint32_t rest = fragment_pixels(frag); rest != 0; rest &= rest - 1) {
            const int32_t at = __builtin_ctz(rest);
            colors[fragment_block(frag)].pixel[at] = loose != NULL
                                                         ? loose[i].pixel[at] | (int32_t)ARGB_OPAQUE
                                                         : (int32_t)self->plan->background;
        }
    }
}

/* These two shade the leading pieces that share a batch, and return how many there were. */

static size_t shade_distance(worker *self, const piece *pieces, size_t available, int32_t sample)
{
    tile_state *tile = self->tile;
    int32_t count = 0;
    for (; (size_t)count < available && piece_owner(pieces[count]) == OWNER_NONE; count++) {
        tile->covered[count] = (fragment)(uint32_t)pieces[count];
    }
    if (plan_has_distance(self->plan)) {
        paint_distance_in(self, count, tile->samples.color[sample]);
    } else {
        keep_colors(self, count, NULL, tile->samples.color[sample]);
    }
    return (size_t)count;
}

static size_t shade_surface(worker *self, const piece *pieces, size_t available, int32_t sample)
{
    tile_state *tile = self->tile;
    const owner_id first = piece_owner(pieces[0]);
    triangle_word words[TRIANGLE_SLOTS] = {0};
    int32_t count = 0;
    for (int32_t slot = -1; (size_t)count < available && count < TILE_BLOCKS; count++) {
        const owner_id owner = piece_owner(pieces[count]);
        const fragment frag = (fragment)(uint32_t)pieces[count];
        if ((owner ^ first) >> OWNER_BATCH_SHIFT != 0) {
            break;
        }
        slot += count == 0 || owner != piece_owner(pieces[count - 1]);
        words[slot] = triangle_of_owner(tile, owner);
        tile->covered[count] = frag | slot << FRAGMENT_SLOT_SHIFT;
        tile->loose.depth[count] = tile->samples.depth[sample][fragment_block(frag)];
    }
    batch shifted;
    shift_batch(self->plan->kernels, roster_entry_of(tile, first)->source, sample, &shifted);
    shade_loose(self, &(run){&shifted, words, 0}, count);
    keep_colors(self, count, tile->loose.color, tile->samples.color[sample]);
    return (size_t)count;
}

/* A lent colour already has what is blended over it. */
static void blend_over_unlent(worker *self, int32_t sample)
{
    sample_store *store = &self->tile->samples;
    for (int32_t place = 0; place < TILE_BLOCKS; place++) {
        const uint32_t unlent = fragment_pixels(store->unlent[sample][place]);
        block *depth = &store->depth[sample][place];
        if (unlent == 0) {
            self->plan->kernels->fill(depth, 1, DEPTH_BLOCKED);
            continue;
        }
        for (int32_t i = 0; i < BLOCK_PIXELS; i++) {
            depth->pixel[i] = (unlent >> i & 1) != 0 ? depth->pixel[i] : DEPTH_BLOCKED;
        }
    }
    depth30 farthest[TILE_CELLS];
    for (int32_t cell = 0; cell < TILE_CELLS; cell++) {
        farthest[cell] = self->plan->kernels->farthest(&store->depth[sample][tile_block_at(
            cell % CELL_COLUMNS * CELL_SIZE, cell / CELL_COLUMNS * CELL_SIZE)]);
    }
    blend_again(self, &(blend_target){store->depth[sample], store->color[sample], farthest});
}

void shade_unlent(worker *self, int32_t sample)
{
    tile_state *tile = self->tile;
    const int32_t blocks =
        self->plan->kernels->list_blocks(tile->samples.unlent[sample], false, tile->covered);
    if (blocks == 0) {
        return;
    }
    piece *pieces = tile->pieces;
    const size_t count = list_pieces(tile->samples.owner[sample], tile->covered, blocks, pieces);
    qsort(pieces, count, sizeof *pieces, compare_pieces);
    for (size_t done = 0; done < count;) {
        done += (piece_owner(pieces[done]) == OWNER_NONE ? shade_distance : shade_surface)(
            self, pieces + done, count - done, sample);
    }
    if (tile->blended_count > 0) {
        blend_over_unlent(self, sample);
    }
}
