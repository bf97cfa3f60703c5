/* Finding the texels of a sheet for each fragment. */
#include "kernels/declare.h"
#include "kernels/paint/texel_queue.h"

VECTOR_OP void place_round(const fragment_list *round, texel_queue *queue, queue_places *places)
{
    uint32_t count = queue->count;
    for (uint64_t i = 0; round->in_order && i < (uint64_t)round->count; i++) {
        places->entry[i] = ++count;
        places->written[i] = -1;
    }
    for (uint64_t i = 0; !round->in_order && i < (uint64_t)round->count; i++) {
        enqueue(queue, round->fragments[i], &count, places, i);
    }
    queue->count = count;
}

/* The fragments go in their own order, since the first of a block writes all its pixels. */
VECTOR_OP void locate_round(const texel_source *source, sampling how, const fragment_list *round,
                            texel_queue *queue)
{
    const sheet_texel *const texels = source->texture->sheet;
    const ptrdiff_t stride = source->texture->stride;
    const vint one_and_stride = v_splat(pair16_of(1, source->texture->stride));
    const fragment *const fragments = round->fragments;
    const uint64_t count = (uint64_t)round->count;
    texel_steps steps;
    queue_places places;
    step_texels(source, how, round, &steps);
    place_round(round, queue, &places);
    for (uint64_t i = 0; i < count; i++) {
        texel_lanes located[BLOCK_VECTORS];
        prefetch_texels(texels, sizeof *texels, stride, how, &steps, i);
        if (__builtin_expect((steps.nonlinear >> i & 1) != 0, 0)) {
            locate_exactly(source, how, fragments[i], located);
        } else {
            locate_by_steps(how, &steps, i, one_and_stride, located);
        }
        store_queued(how, located, fragments[i], &places, i, queue);
    }
}

VECTOR_OP fragment_list round_at(const fragment_list *list, int32_t base)
{
    return (fragment_list){list->fragments + base, min32(list->count - base, ROUND),
                           list->in_order};
}

#define DEFINE_LOCATOR(name, ...)                                                                  \
    KERNEL_STAGE void name(const texel_source *source, const fragment_list *round,                 \
                           texel_queue *queue)                                                     \
    {                                                                                              \
        locate_round(source, (sampling){__VA_ARGS__}, round, queue);                               \
    }

DEFINE_LOCATOR(locate_sheet_bilinear, 1, true, false, false)
DEFINE_LOCATOR(locate_sheet_nearest, 1, false, false, false)
DEFINE_LOCATOR(locate_sheet_trilinear, 2, true, false, false)
DEFINE_LOCATOR(locate_sheet_anisotropic, 2, true, false, true)

KERNEL_STAGE void note_blocks(const texel_source *source, const fragment_list *round,
                              texel_queue *queue)
{
    (void)source;
    queue_places places;
    place_round(round, queue, &places);
    for (int32_t i = 0; i < round->count; i++) {
        queue->waiting[places.entry[i]] |= round->fragments[i];
    }
}

typedef void locator(const texel_source *source, const fragment_list *round, texel_queue *queue);

void KERNEL(locate_texels)(const hi_texture *texture, hi_filter filter, const fragment_list *list,
                           const paint_planes *planes, texel_queue *queue)
{
    static locator *const by_filter[] = {locate_sheet_bilinear, locate_sheet_nearest,
                                         locate_sheet_trilinear, locate_sheet_anisotropic};
    const texel_source source = {texture, planes, planes->uv_bits};
    for (int32_t base = 0; base < list->count; base += ROUND) {
        const fragment_list round = round_at(list, base);
        (texture != NULL ? by_filter[filter] : note_blocks)(&source, &round, queue);
    }
}
