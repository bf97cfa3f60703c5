/* Painting textured fragments. */
#include "kernels/declare.h"
#include "kernels/paint/texel_queue.h"
#if TEXEL_WINDOW > 0
#include "kernels/paint/texel_window.h"
#endif

/* The fragments of a round that are painted at once. */
typedef struct ready_blocks {
    texel_block texels[MAX_TAP_LEVELS][ROUND];
    block level_blend[ROUND];
} ready_blocks;

typedef void layer_painter(const texture_layer *layer, const located_blocks *blocks);

VECTOR_OP void store_ready(sampling how, const texel_lanes located[BLOCK_VECTORS],
                           ready_blocks *ready, uint64_t entry)
{
    FOR_BLOCK_LANES (first) {
        const texel_lanes *some = &located[first / LANES];
        UNROLLED_FOR (tap, how.levels) {
            v_store(ready->texels[tap][entry].index.pixel + first, some->index[tap]);
            v_store(ready->texels[tap][entry].fraction.pixel + first, some->fraction[tap]);
        }
        if (how.levels == 2) {
            v_store(ready->level_blend[entry].pixel + first, some->level_blend);
        }
    }
}

/* Paints those of the chosen fragments whose texels fit a window, and returns them. */
VECTOR_OP uint64_t paint_in_windows(const texture_job *job, sampling how,
                                    const fragment_list *round, int32_t base,
                                    const texel_steps *steps, uint64_t chosen)
{
#if TEXEL_WINDOW > 0
    const uint64_t suited = WINDOWS_ANY_FRAGMENT || round->in_order ? UINT64_MAX : steps->whole;
    const located_blocks blocks = {*round, base, .chosen = chosen & suited & ~steps->beyond_window};
    const hi_texture *texture = job->layers->texture;
    FOR_EACH_IN(i, WINDOWS_ANY_FRAGMENT ? blocks.chosen : 0)
    {
        prefetch_texels(texture->texels, sizeof(argb), texture->stride, how, steps, i);
    }
    for (int32_t layer = 0; blocks.chosen != 0 && layer < job->layer_count; layer++) {
        paint_layer_in_windows(&job->layers[layer], &blocks, steps, how);
    }
    return blocks.chosen;
#else
    (void)job, (void)how, (void)round, (void)base, (void)steps, (void)chosen;
    return 0;
#endif
}

/* Paints those of the chosen fragments whose texels are all clear or all opaque, and returns them.
 * The others get a colour that must be painted over. */
VECTOR_OP uint64_t paint_even_alpha(const texture_layer *shared_layer, int32_t base,
                                    const level_steps *steps, uint64_t chosen)
{
    const texture_layer layer = *shared_layer;
    const clearance *const clearances = layer.texture->clearances;
    const vint opaque = layer_color(&layer, GAINS_NONE, 0, 0,
                                    (wide_color){v_splat(0), p_splat(UINT8_MAX * FILTER_SCALE)});
    uint64_t even = 0;
    FOR_EACH_IN(i, chosen)
    {
        const int32_t around = clearances[steps->square[i]];
        even |= (uint64_t)(around % CLEARANCE_OPAQUE >= steps->reach[i]) << i;
        FOR_BLOCK_LANES (first) {
            v_store(&layer.output[(uint64_t)base + i].pixel[first],
                    opaque & -(around / CLEARANCE_OPAQUE));
        }
    }
    return even;
}

/* Returns the fragments that are ready. */
VECTOR_OP uint64_t locate_round(const texture_job *job, const texel_source *source, sampling how,
                                const fragment_list *round, const texel_steps *steps,
                                uint64_t chosen, ready_blocks *ready)
{
    const hi_texture *texture = source->texture;
    const argb *const texels = texture->texels;
    const ptrdiff_t stride = texture->stride;
    const vint one_and_stride = v_splat(pair16_of(1, texture->stride));
    const uint64_t at_once = round->in_order ? UINT64_MAX : steps->whole;
    texel_queue *queue = job->queue;
    texel_lanes located[BLOCK_VECTORS];
    uint32_t queued = queue->count;
    queue_places places;
    const fragment *const fragments = round->fragments;
    FOR_EACH_IN(i, chosen & ~at_once & ~steps->nonlinear)
    {
        enqueue(queue, fragments[i], &queued, &places, i);
    }
    FOR_EACH_IN(i, chosen & at_once & ~steps->nonlinear)
    {
        prefetch_texels(texels, sizeof(argb), stride, how, steps, i);
        locate_by_steps(how, steps, i, one_and_stride, located);
        store_ready(how, located, ready, i);
    }
    FOR_EACH_IN(i, chosen & ~at_once & ~steps->nonlinear)
    {
        prefetch_texels(texels, sizeof(argb), stride, how, steps, i);
        locate_by_steps(how, steps, i, one_and_stride, located);
        store_queued(how, located, fragments[i], &places, i, queue);
    }
    FOR_EACH_IN(i, chosen & steps->nonlinear)
    {
        locate_exactly(source, how, fragments[i], located);
        if (at_once >> i & 1) {
            store_ready(how, located, ready, i);
        } else {
            enqueue(queue, fragments[i], &queued, &places, i);
            store_queued(how, located, fragments[i], &places, i, queue);
        }
    }
    queue->count = queued;
    return chosen & at_once;
}

VECTOR_OP void paint_list(const texture_job *job, const fragment_list *list,
                          const texel_source *source, sampling how, layer_painter *paint)
{
    texel_steps steps;
    ready_blocks ready;
    for (int32_t base = 0; base < list->count; base += ROUND) {
        const fragment_list round = {list->fragments + base, min32(list->count - base, ROUND),
                                     list->in_order};
        uint64_t chosen = all_of_round(round.count);
        step_texels(source, how, &round, &steps);
        if (how.alpha_only && source->texture->clearances != NULL &&
            job->layers->gains == GAINS_NONE) {
            chosen &= ~paint_even_alpha(job->layers, base, steps.level, chosen & ~steps.nonlinear);
        }
        if (job->use_window) {
            chosen &= ~paint_in_windows(job, how, &round, base, &steps, chosen & ~steps.nonlinear);
        }
        const located_blocks blocks = {
            round,
            base,
            locate_round(job, source, how, &round, &steps, chosen, &ready),
            false,
            {ready.texels[0], ready.texels[1]},
            ready.level_blend};
        for (int32_t layer = 0; blocks.chosen != 0 && layer < job->layer_count; layer++) {
            paint(&job->layers[layer], &blocks);
        }
    }
}

typedef void list_painter(const texture_job *job, const fragment_list *list,
                          const texel_source *source);

#define DEFINE_PAINTERS(name, ...)                                                                 \
    KERNEL_STAGE void filter_##name(const texture_layer *layer, const located_blocks *blocks)      \
    {                                                                                              \
        paint_layer(layer, blocks, (sampling){__VA_ARGS__});                                       \
    }                                                                                              \
    KERNEL_STAGE void locate_##name(const texture_job *job, const fragment_list *list,             \
                                    const texel_source *source)                                    \
    {                                                                                              \
        paint_list(job, list, source, (sampling){__VA_ARGS__}, filter_##name);                     \
    }

DEFINE_PAINTERS(bilinear, 1, true, false, false)
DEFINE_PAINTERS(nearest, 1, false, false, false)
DEFINE_PAINTERS(trilinear, 2, true, false, false)
DEFINE_PAINTERS(anisotropic, 2, true, false, true)
DEFINE_PAINTERS(bilinear_alpha, 1, true, true, false)

void KERNEL(paint_texture)(const texture_job *job, const fragment_list *list,
                           const paint_planes *planes)
{
    static list_painter *const by_filter[] = {locate_bilinear, locate_nearest, locate_trilinear,
                                              locate_anisotropic};
    const texel_source source = {job->layers[0].texture, planes, planes->uv_bits};
    /* Alpha is read for hidden pixels too, so it gets no more than one tap unless asked. */
    const bool finely = job->alpha_only &&
                        (job->filter == HI_FILTER_BILINEAR || job->filter == HI_FILTER_ANISOTROPIC);
    (finely ? locate_bilinear_alpha : by_filter[job->filter])(job, list, &source);
}

void KERNEL(paint_queue)(const texture_job *job)
{
    static layer_painter *const by_filter[] = {filter_bilinear, filter_nearest, filter_trilinear,
                                               filter_anisotropic};
    texel_queue *queue = job->queue;
    const int32_t end = (int32_t)queue->count + 1;
    for (int32_t base = 1; base < end; base += ROUND) {
        fragment *waiting = queue->waiting + base;
        const int32_t count = min32(end - base, ROUND);
        const located_blocks blocks = {{waiting, count, false},
                                       base,
                                       all_of_round(count),
                                       true,
                                       {queue->texels[0] + base, queue->texels[1] + base},
                                       queue->level_blend + base};
        for (int32_t layer = 0; layer < job->layer_count; layer++) {
            by_filter[job->filter](&job->layers[layer], &blocks);
        }
        for (int32_t i = 0; i < count; i++) {
            queue->entry_of[fragment_block(waiting[i])] = 0;
            waiting[i] = 0;
        }
    }
    queue->count = 0;
}
