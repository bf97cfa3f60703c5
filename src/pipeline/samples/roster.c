#include "pipeline/samples/roster.h"

#include "pipeline/samples/samples.h"

void note_for_samples(worker *self, const bin_entry *entry, const batch *source)
{
    tile_state *tile = self->tile;
    if (tile->roster_count < ROSTER_CAPACITY &&
        worker_reserve(self, &tile->roster, (tile->roster_count + 1) * sizeof(roster_entry))) {
        *roster_at(tile, tile->roster_count++) = (roster_entry){entry, source, NULL};
    }
}

/* It must not depend on addresses or on the order of drawing. Two surfaces that share a tag by
 * chance only lend each other colours where they touch. */
static int32_t tag_of(const batch *source)
{
    const tint color = source->style.material->color;
    const uint32_t mixed = (uint32_t)source->owner->node->order + (uint32_t)color.blue_red * 7U +
                           (uint32_t)color.green_alpha * 11U;
    return (int32_t)(mixed % ((1U << (31 - OWNER_TAG_SHIFT)) - 1)) + 1;
}

void name_owners(const tile_state *tile, size_t number, const triangle_word *triangles,
                 int32_t count, owner_id *owners)
{
    const batch *source = roster_at(tile, number)->source;
    const owner_id first = tag_of(source) << OWNER_TAG_SHIFT | (int32_t)(number + 1)
                                                                   << OWNER_BATCH_SHIFT;
    if (source->origins == NULL) {
        for (int32_t i = 0; i < count; i++) {
            owners[i] = first | triangle_primitive(triangles[i]);
        }
        return;
    }
    /* The triangles of a fan or a stroke share their primitive, but each adds a vertex. */
    for (int32_t i = 0; i < count; i++) {
        owners[i] =
            first | max32(triangle_corner(triangles[i], 1), triangle_corner(triangles[i], 2));
    }
}

void shift_batch(const kernel_table *kernels, const batch *source, int32_t sample, batch *shifted)
{
    *shifted = *source;
    subpixel *x = shifted->screen.places.word + screen_word(kernels, SCREEN_X, 0);
    subpixel *y = shifted->screen.places.word + screen_word(kernels, SCREEN_Y, 0);
    const ptrdiff_t stride = screen_word(kernels, SCREEN_X, 1);
    const uint32_t right = (uint32_t)sample_x(sample), down = (uint32_t)sample_y(sample);
    /* Vertices outside the volume hold anything, and may wrap. */
    for (ptrdiff_t at = 0; at < source->vertex_count * stride; at += stride) {
        x[at] = (subpixel)((uint32_t)x[at] - right);
        y[at] = (subpixel)((uint32_t)y[at] - down);
    }
}
