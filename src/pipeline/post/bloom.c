#include "pipeline/post/bloom.h"

#include "pipeline/post/pictures.h"

#include <string.h>

static int32_t size_at(int32_t pixels, int32_t level)
{
    return (pixels - 1) / (BLOCK_SIZE << level) + 1;
}

bool bloom_prepare(bloom_plan *bloom, int32_t width, int32_t height)
{
    size_t words = 0;
    for (int32_t i = 0; i <= bloom->coarsest; i++) {
        words += pair_picture_words(size_at(width, i), size_at(height, i)) *
                 (i >= bloom->finest ? 2 : 1);
    }
    if (!buffer_reserve(&bloom->memory, words * sizeof(pair16))) {
        return false;
    }
    pair16 *room = bloom->memory.data;
    memset(room, 0, pair_picture_words(size_at(width, 0), size_at(height, 0)) * sizeof *room);
    for (int32_t i = 0; i <= bloom->coarsest; i++) {
        bloom->levels[i] = pair_picture_in(&room, size_at(width, i), size_at(height, i));
        if (i >= bloom->finest) {
            bloom->softened[i] = pair_picture_in(&room, size_at(width, i), size_at(height, i));
        }
    }
    bloom->glare.blocks = bloom->levels[0];
    atomic_store(&bloom->glare.is_lit, false);
    return true;
}

/* The mean over a block of 1 - (distance / radius)^2, Q15. */
static int64_t share_of_sun(const sun_glare *sun, int32_t left, int32_t top, uint32_t pixels)
{
    const int64_t rim = (int64_t)sun->radius * sun->radius;
    int64_t sum = 0;
    for (int32_t i = 0; i < BLOCK_PIXELS; i++) {
        const int64_t x = (left + i % BLOCK_SIZE) * SUBPIXEL_ONE - sun->x;
        const int64_t y = (top + i / BLOCK_SIZE) * SUBPIXEL_ONE - sun->y;
        sum += (pixels >> i & 1) != 0 ? max64(rim - x * x - y * y, 0) : 0;
    }
    return sum * ((1 << 15) / BLOCK_PIXELS) / rim;
}

static bool touches_sun(const sun_glare *sun, int32_t left, int32_t top, int32_t width,
                        int32_t height)
{
    return left * SUBPIXEL_ONE < sun->x + sun->radius &&
           top * SUBPIXEL_ONE < sun->y + sun->radius &&
           (left + width) * SUBPIXEL_ONE > sun->x - sun->radius &&
           (top + height) * SUBPIXEL_ONE > sun->y - sun->radius;
}

void bloom_note_sun(bloom_plan *bloom, const pixel_list *pixels)
{
    const sun_glare *sun = &bloom->sun;
    if (sun->radius == 0 || !touches_sun(sun, pixels->left, pixels->top, TILE_WIDTH, TILE_HEIGHT)) {
        return;
    }
    for (int32_t i = 0; i < pixels->count; i++) {
        const fragment own = pixels->fragments[i];
        const int32_t x = pixels->left + fragment_block(own) % TILE_COLUMNS * BLOCK_SIZE;
        const int32_t y = pixels->top + fragment_block(own) / TILE_COLUMNS * BLOCK_SIZE;
        if (touches_sun(sun, x, y, BLOCK_SIZE, BLOCK_SIZE)) {
            const int64_t share = share_of_sun(sun, x, y, fragment_pixels(own));
            glare_add(&bloom->glare, x, y,
                      (const int32_t[3]){(int32_t)(sun->light[0] * share >> 15),
                                         (int32_t)(sun->light[1] * share >> 15),
                                         (int32_t)(sun->light[2] * share >> 15)});
        }
    }
}

typedef struct bloom_jobs {
    const kernel_table *kernels;
    const bloom_plan *bloom;
    glow_job glow;
} bloom_jobs;

static void blur_plane(void *context, int32_t thread, size_t plane)
{
    (void)thread;
    const bloom_jobs *jobs = context;
    const kernel_table *kernels = jobs->kernels;
    const bloom_plan *bloom = jobs->bloom;
    for (int32_t i = 1; i <= bloom->coarsest; i++) {
        kernels->shrink(&bloom->levels[i - 1].planes[plane], &bloom->levels[i].planes[plane],
                        i >= bloom->finest);
    }
    const pair_plane *coarser = NULL;
    for (int32_t i = bloom->coarsest; i >= bloom->finest; i--) {
        const pair_plane *own = &bloom->softened[i].planes[plane];
        kernels->soften(&bloom->levels[i].planes[plane], own, 1, 1);
        kernels->grow(coarser, own, bloom->weights[i]);
        coarser = own;
    }
    kernels->expose_glow(&jobs->glow.glow.planes[plane]);
}

static void add_band(void *context, int32_t thread, size_t below)
{
    (void)thread;
    const bloom_jobs *jobs = context;
    jobs->kernels->add_glow(&jobs->glow, (int32_t)below);
}

void bloom_spread(const pass_plan *plan, thread_pool *threads)
{
    bloom_plan *bloom = plan->bloom;
    if (!atomic_load(&bloom->glare.is_lit)) {
        return;
    }
    const pair_picture glow = bloom->softened[bloom->finest];
    const int32_t shift = bloom->finest + 2;
    bloom_jobs jobs = {plan->kernels, bloom, {glow, shift, plan->pbr->curve.dithers, plan->colors}};
    thread_pool_run(threads, blur_plane, &jobs, PAIR_PLANES);
    const int32_t last_band = (plan->height - 1 + (1 << (shift - 1))) >> shift;
    thread_pool_run(threads, add_band, &jobs, (size_t)last_band + 1);
}
