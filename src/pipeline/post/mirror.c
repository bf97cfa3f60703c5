#include "pipeline/post/mirror.h"

#include "pipeline/post/pictures.h"

#define BAND_ROWS 16

typedef struct mirror_jobs {
    const pass_plan *drawn;
    int32_t streak;
    pair_picture sharp, blurred, spare;
    mirror_texel *sharp_texels, *blurred_texels;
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

static void interleave_row(const pair_picture *from, int32_t y, mirror_texel *texels)
{
    const int32_t width = from->planes[0].width;
    const pair16 *blue_red = pair_row(&from->planes[0], y);
    const pair16 *green_alpha = pair_row(&from->planes[1], y);
    mirror_texel *restrict row = texels + (ptrdiff_t)y * width;
    for (int32_t x = 0; x < width; x++) {
        row[x] = (mirror_texel){blue_red[x], green_alpha[x]};
    }
}

static void interleave_band(void *context, int32_t thread, size_t band)
{
    (void)thread;
    const mirror_jobs *jobs = context;
    const int32_t top = (int32_t)band * BAND_ROWS;
    for (int32_t y = top; y < min32(top + BAND_ROWS, jobs->drawn->height); y++) {
        interleave_row(&jobs->sharp, y, jobs->sharp_texels);
        interleave_row(&jobs->blurred, y, jobs->blurred_texels);
    }
}

bool blur_mirror(const pass_plan *drawn, int32_t streak, buffer *memory, thread_pool *threads,
                 mirror_rig *rig)
{
    const int32_t width = drawn->width, height = drawn->height;
    const size_t texels = (size_t)width * (size_t)height;
    if (!buffer_reserve(memory, 3 * pair_picture_words(width, height) * sizeof(pair16) +
                                    2 * texels * sizeof(mirror_texel))) {
        return false;
    }
    pair16 *room = memory->data;
    mirror_jobs jobs = {.drawn = drawn, .streak = streak};
    jobs.sharp = pair_picture_in(&room, width, height);
    jobs.blurred = pair_picture_in(&room, width, height);
    jobs.spare = pair_picture_in(&room, width, height);
    rig->sharp = jobs.sharp_texels = (mirror_texel *)room;
    rig->blurred = jobs.blurred_texels = jobs.sharp_texels + texels;
    const size_t bands = (size_t)(height + BAND_ROWS - 1) / BAND_ROWS;
    thread_pool_run(threads, decode_band, &jobs, bands);
    thread_pool_run(threads, blur_plane, &jobs, PAIR_PLANES);
    thread_pool_run(threads, interleave_band, &jobs, bands);
    return true;
}
