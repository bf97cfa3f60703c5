/* The kernels that paint physically based surfaces. */
#include "kernels/trial.h"
#include "scene/sheet.h"

#include <stdlib.h>
#include <string.h>

#define PLANE_BYTES (OVERLAP_CAPACITY * sizeof(block))

/* Each set orders a block's halves in its own way, so they are sorted. */
static int compare_halves(const void *a, const void *b)
{
    return *(const int16_t *)a - *(const int16_t *)b;
}

static void record_surfaces(trial *run, const surface_store *store)
{
    trial_record(run, store->terms, sizeof store->terms);
    for (int32_t i = 0; i < SURFACE_BANKS * OVERLAP_CAPACITY; i++) {
        const int32_t bank = i % SURFACE_BANKS, number = i / SURFACE_BANKS;
        for (int32_t c = 0; (store->terms[number] >> bank & 1) != 0 && c < SURFACE_CHANNELS; c++) {
            half_block sorted = store->banks[bank][number].channel[c];
            qsort(sorted.pixel, BLOCK_PIXELS, sizeof *sorted.pixel, compare_halves);
            trial_record(run, &sorted, sizeof sorted);
        }
    }
}

static const block *try_bitangents(trial *run, const triangle_list *triangles,
                                   const fragment_list *list, const paint_planes *planes)
{
    const bitangent_job job = {
        *list, triangles, trial_allocate(run, TRIANGLE_SLOTS * sizeof(bitangent)),
        run->seed % 3 == 0 ? NULL : planes, trial_allocate(run, PLANE_BYTES)};
    CALL(run, paint_bitangents, &job);
    trial_record(run, job.output, PLANE_BYTES);
    return job.output;
}

/* Gains are never negative. */
static const block *random_gains(trial *run)
{
    block *plane = trial_allocate(run, PLANE_BYTES);
    for (int32_t i = 0; i < OVERLAP_CAPACITY * BLOCK_PIXELS; i++) {
        plane[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS] &= pair16_twice(GAIN_ONE);
    }
    return plane;
}

void try_surfaces(trial *run, const triangle_list *triangles, const fragment_list *list,
                  const paint_planes *planes, hi_texture *texture)
{
    static surface_store store;
    texel_queue *queue = trial_allocate(run, sizeof *queue);
    memset(queue, 0, offsetof(texel_queue, texels));
    memset(store.terms, 0, sizeof store.terms);
    if (texture != NULL && !sheet_from_colors(texture)) {
        abort();
    }
    for (int32_t i = 0; texture != NULL && i < texture->stride * texture->rows; i++) {
        const uint64_t bits = random_bits(&run->random);
        memcpy(&texture->sheet[i], &bits, sizeof bits);
    }
    const block *gains = random_gains(run);
    surface_job job = {queue,
                       list->in_order,
                       &store,
                       (surface_terms)(trial_int(run, 0, 31) | 1),
                       .gain_planes = {gains, gains},
                       .normal_xy = gains,
                       .normal_z = gains,
                       .gains = (gain_use[]){GAINS_NONE, GAINS_GREY, GAINS_COLOR}[run->seed % 3]};
    job.bitangents = try_bitangents(run, triangles, list, planes);
    for (int32_t i = 0; i < SURFACE_BANKS * SURFACE_NORMAL; i++) {
        job.factors[i % SURFACE_BANKS][i / SURFACE_BANKS] = trial_int(run, 0, GAIN_ONE);
    }
    const hi_filter filter = (hi_filter)trial_int(run, 0, HI_FILTER_ANISOTROPIC);
    CALL(run, locate_texels, texture, filter, list, planes, queue);
    trial_record(run, queue, offsetof(texel_queue, texels));
    job.left_to_sheets = texture != NULL && run->seed % 2 == 0 ? 1 << BANK_BASE : 0;
    CALL(run, begin_surfaces, &job);
    if (job.left_to_sheets == 0) {
        record_surfaces(run, &store);
    }
    if (texture != NULL) {
        const channel_set channels[] = {COLOR_CHANNELS, 0xFF, 0xFF & ~COLOR_CHANNELS, 0xCF, 0xDF};
        CALL(run, apply_sheet, &job,
             &(sheet_use){{.texture = texture}, BANK_BASE, channels[trial_int(run, 0, 4)]}, filter);
        record_surfaces(run, &store);
    }
}
