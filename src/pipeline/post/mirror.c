#include "pipeline/post/mirror.h"

#include "pipeline/post/pictures.h"

#define BAND_ROWS 16

typedef struct mirror_jobs {
    const pass_plan *drawn;
    int32_t streak;
    pair_picture sharp, blurred, spare;
    mirror_texel *texels;
} mirror_jobs;

static void decode_band(void *context, int32_t thread, size_t band)
{
    (void)thread;
    const mirror_jobs *jobs = context;
    const int32_t top = (int32_t)band * BAND_ROWS;
    jobs->drawn->kernels->decode_rows(&jobs->drawn->colors, &jobs->spare, top,
                                      min32(top + BAND_ROWS, jobs->drawn->height));
}

/* Even the sharp picture is softened, or its texels would crawl. A rough floor seen at a slant
 * draws what it reflects out into upright streaks. */
static void blur_plane(void *context, int32_t thread, size_t plane)
{
    (void)thread;
    const mirror_jobs *jobs = context;
    soften_kernel *soften = jobs->drawn->kernels->soften;
    const pair_plane *sharp = &jobs->sharp.planes[plane], *spare = &jobs->spare.planes[plane];
    const pair_plane *blurred = &jobs->blurred.planes[plane];
    soften(spare, sharp, 1, 1);
    soften(sharp, blurred, 1, (jobs->streak + 3) / 4);
    soften(blurred, spare, (jobs->streak + 7) / 8, (jobs->streak + 1) / 2);
    soften(spare, blurred, min32((jobs->streak + 3) / 4, MAX_LANES), jobs->streak);
}

static void encode_band(void *context, int32_t thread, size_t band)
{
    (void)thread;
    const mirror_jobs *jobs = context;
    const int32_t top = (int32_t)band * BAND_ROWS;
    jobs->drawn->kernels->encode_mirror(&jobs->sharp, &jobs->blurred, jobs->texels, top,
                                        min32(top + BAND_ROWS, jobs->drawn->height));
}

const mirror_texel *blur_mirror(const pass_plan *drawn, int32_t streak, buffer *memory,
                                thread_pool *threads)
{
    const int32_t width = drawn->width, height = drawn->height;
    if (!buffer_reserve(memory, 3 * pair_picture_words(width, height) * sizeof(pair16) +
                                    (size_t)width * (size_t)height * sizeof(mirror_texel))) {
        return NULL;
    }
    pair16 *room = memory->data;
    mirror_jobs jobs = {.drawn = drawn, .streak = streak};
    jobs.sharp = pair_picture_in(&room, width, height);
    jobs.blurred = pair_picture_in(&room, width, height);
    jobs.spare = pair_picture_in(&room, width, height);
    jobs.texels = (mirror_texel *)room;
    const size_t bands = (size_t)(height + BAND_ROWS - 1) / BAND_ROWS;
    thread_pool_run(threads, decode_band, &jobs, bands);
    thread_pool_run(threads, blur_plane, &jobs, PAIR_PLANES);
    thread_pool_run(threads, encode_band, &jobs, bands);
    return jobs.texels;
}
