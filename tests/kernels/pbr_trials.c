/* The kernels of physically based lighting. */
#include "kernels/trial.h"

#include <string.h>

#define MAP_SIDE 13

static magnitude random_magnitude(trial *run, int32_t least, int32_t most)
{
    const gain15 gain = trial_int(run, 1 << 14, GAIN_ONE);
    return (magnitude){pair16_twice(gain), pair16_twice(trial_int(run, least, most))};
}

static void random_gains(trial *run, triple16 result)
{
    for (int32_t i = 0; i < 3; i++) {
        result[i] = pair16_twice(trial_int(run, 0, GAIN_ONE));
    }
}

static const environment_maps *random_maps(trial *run)
{
    environment_maps *maps = trial_allocate(run, sizeof *maps);
    const int32_t count = (MAP_SIDE + 2) * (MAP_SIDE + 2 + ENVIRONMENT_LEVELS);
    radiance10 *values = trial_allocate(run, (size_t)count * sizeof(radiance_texel));
    for (int32_t i = 0; i < 4 * count; i++) {
        values[i] &= 0x0FFF;
    }
    maps->texels = (radiance_texel *)values;
    maps->stride = MAP_SIDE + 2;
    for (int32_t level = 0; level < ENVIRONMENT_LEVELS; level++) {
        maps->size[level] = (int16_t)trial_int(run, 1, MAP_SIDE);
        maps->top[level] = (int16_t)level;
    }
    return maps;
}

static surroundings random_surroundings(trial *run)
{
    surroundings around = {.shine = run->seed % 7 != 0, .maps = random_maps(run)};
    for (int32_t i = 0; i < HARMONICS; i++) {
        trial_triple(run, LIGHT_ONE, around.harmonics[i]);
    }
    for (int32_t i = 0; i < 3; i++) {
        trial_triple(run, GAIN_ONE, around.to_maps[i]);
    }
    around.gain = trial_int(run, 0, GAIN_ONE);
    around.exponent = trial_int(run, -4, 2);
    around.headroom = (int32_t)(run->seed % 3);
    return around;
}

static bounce_rig random_bounce(trial *run)
{
    bounce_rig bounce = {.per_coord = trial_int(run, 0, 1 << trial_int(run, 4, 26)),
                         .depth_at_infinity = trial_int(run, 0, 1 << 27),
                         .around = random_surroundings(run),
                         .cells_gain = trial_int(run, 0, GAIN_ONE),
                         .maps_gain = trial_int(run, 0, GAIN_ONE)};
    size_t count = 1;
    for (int32_t axis = 0; axis < 3; axis++) {
        bounce.size[axis] = trial_int(run, 2, 9);
        bounce.at_eye[axis] = trial_int(run, 0, bounce.size[axis] << CELL_BITS);
        bounce.up[axis] = trial_int(run, -UNIT_ONE, UNIT_ONE);
        count *= (size_t)bounce.size[axis];
    }
    bounce.cells = trial_allocate(run, count * sizeof(bounce_cell));
    return bounce;
}

/* Light is never negative. */
static const mirror_texel *random_mirror_picture(trial *run, int32_t count)
{
    mirror_texel *texels = trial_allocate(run, sizeof *texels * (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        texels[i].blue_red &= pair16_twice(INT16_MAX);
        texels[i].green_alpha &= pair16_twice(INT16_MAX);
    }
    return texels;
}

static const mirror_rig *random_mirror(trial *run, const pixel_list *pixels)
{
    mirror_rig *rig = trial_allocate(run, sizeof *rig);
    *rig = (mirror_rig){.shift = trial_int(run, 1, 3), .up = {0, pair16_twice(GAIN_ONE), 0}};
    rig->width = 112 >> rig->shift;
    rig->height = 48 >> rig->shift;
    rig->sharp = random_mirror_picture(run, rig->width * rig->height);
    rig->blurred = random_mirror_picture(run, rig->width * rig->height);
    rig->area = (pixel_rect){pixels->left + 8, pixels->top, pixels->left + 119, pixels->top + 47};
    rig->depth.at_corner = (int64_t)trial_int(run, 0, 1 << 30) << FORM_BITS;
    rig->depth.per_row = trial_int(run, 0, INT32_MAX);
    rig->tolerance = trial_int(run, 8, 256);
    rig->down = trial_int(run, 19, 22);
    trial_triple(run, 500, rig->to_column);
    trial_triple(run, 500, rig->to_row);
    return rig;
}

static pbr_rig *random_pbr_rig(trial *run)
{
    pbr_rig *pbr = trial_allocate(run, sizeof *pbr);
    pbr->around = random_surroundings(run);
    pbr->bounce = run->seed % 4 < 2 ? random_bounce(run) : (bounce_rig){0};
    pbr->curve = (display_curve){run->seed % 3 != 0, run->seed % 2 == 0};
    pbr->has_sun = run->seed % 5 != 0;
    pbr->distant_count = 1;
    for (int32_t i = 0; i < 2; i++) {
        distant_light *light = i == 0 ? &pbr->sun : pbr->distant;
        trial_triple(run, UNIT_ONE / 2, light->to_light);
        random_gains(run, light->color);
        light->strength = random_magnitude(run, -6, 4);
    }
    for (int32_t i = 0; i < TRIAL_POINTS; i++) {
        pbr_lamp *lamp = &pbr->lamps[i];
        *lamp = (pbr_lamp){.is_physical = i % 2 == 0,
                           .is_spot = i % 3 == 0,
                           .to_outer_cone = {UNIT_ONE, 1, GAIN_ONE / 2}};
        random_gains(run, lamp->color);
        trial_triple(run, UNIT_ONE / 2, lamp->from_axis);
        lamp->strength =
            lamp->is_physical ? random_magnitude(run, 50, 62) : random_magnitude(run, -3, 3);
        lamp->per_squared_range = random_magnitude(run, -66, -58);
        lamp->per_penumbra = random_magnitude(run, 1, 8);
    }
    return pbr;
}

/* Each set orders a block's halves in its own way, so the surfaces are painted by the set itself:
 * one pixel of every block at a time, each with its own material. */
static surface_store *random_surfaces(trial *run, const surface_planes *planes, int32_t count)
{
    static surface_store store;
    static texel_queue queue;
    memset(store.terms, 0, sizeof store.terms);
    for (int32_t pixel = 0; pixel < BLOCK_PIXELS; pixel++) {
        surface_job job = {&queue,
                           true,
                           &store,
                           (surface_terms)(trial_int(run, 0, 31) | 1),
                           .normal_xy = planes->normal_xy,
                           .normal_z = planes->normal_z};
        job.terms |= (job.terms & TERM_COAT) != 0 ? TERM_LIT | 1 << BANK_TOP : 0;
        for (int32_t i = 0; i < SURFACE_BANKS * SURFACE_NORMAL; i++) {
            job.factors[i % SURFACE_BANKS][i / SURFACE_BANKS] = trial_int(run, 0, GAIN_ONE);
        }
        job.factors[BANK_TOP][SURFACE_RED] >>= 4;
        job.factors[BANK_TOP][SURFACE_EXTRA] >>= 13;
        if (run->seed % 2 == 0 && pixel != 1) { /* Blocks that pixel 1 misses are then plain. */
            job.terms = (job.terms & 1 << BANK_TOP) | TERM_LIT | 1 << BANK_BASE;
            job.factors[BANK_BASE][SURFACE_AMOUNT] %= MOST_PLAIN_METAL;
            job.factors[BANK_BASE][SURFACE_ROUGHNESS] |= LEAST_PLAIN_ROUGHNESS;
        }
        queue.count = (uint32_t)(pixel == 0 ? count : trial_int(run, 0, count));
        for (uint32_t i = 1; i <= queue.count; i++) {
            queue.waiting[i] = fragment_with_pixels(0, 1U << pixel);
        }
        CALL(run, begin_surfaces, &job);
    }
    return &store;
}

/* The same blocks as a tile has them, with most made smooth. They are the tile's first. */
static pixel_list as_tile(trial *run, const pixel_list *pixels, const surface_planes *planes)
{
    fragment *fragments =
        trial_allocate(run, (size_t)(pixels->count + MAX_LANES) * sizeof *fragments);
    for (int32_t i = 0; i < pixels->count; i++) {
        fragments[i] = fragment_with_pixels(i, fragment_pixels(pixels->fragments[i]));
        for (int32_t pixel = 1; i % 5 != 0 && pixel < BLOCK_PIXELS; pixel++) {
            planes->depth[i].pixel[pixel] = planes->depth[i].pixel[0];
            planes->normal_xy[i].pixel[pixel] = planes->normal_xy[i].pixel[0];
            planes->normal_z[i].pixel[pixel] = planes->normal_z[i].pixel[0];
        }
    }
    return (pixel_list){fragments, pixels->count, false, pixels->left, pixels->top, false};
}

void try_pbr(trial *run, const light_rig *rig, const pixel_list *pixels,
             const surface_planes *planes)
{
    pbr_rig *pbr = random_pbr_rig(run);
    /* The tile's last row of blocks lies beyond it. */
    glare_map glare = {.blocks = trial_picture(run, pixels->left / BLOCK_SIZE + TILE_COLUMNS,
                                               pixels->top / BLOCK_SIZE + TILE_ROWS - 1)};
    pbr->mirror = run->seed % 4 != 3 ? random_mirror(run, pixels) : NULL;
    pbr->glare = &glare;
    surface_store *surfaces = random_surfaces(run, planes, pixels->count);
    if (pbr->bounce.cells != NULL) {
        /* Its halves are in the set's own order, so only the light that they give is recorded. */
        const pixel_list listed = run->seed % 2 == 0 ? as_tile(run, pixels, planes) : *pixels;
        CALL(run, look_up_bounce, rig, &pbr->bounce, &listed, planes, surfaces->bounced);
    }
    CALL(run, light_pbr, rig, pbr, run->seed % (1 << TRIAL_POINTS), pixels, planes, surfaces);
    trial_record(run, planes->color, TILE_BYTES);
    const backdrop_rig backdrop = {rig->to_viewer, trial_int(run, 0, GAIN_ONE)};
    CALL(run, backdrop, &backdrop, pbr, pixels, planes->color);
    trial_record(run, planes->color, TILE_BYTES);
    trial_record_plane(run, &glare.blocks.planes[0]);
    trial_record_plane(run, &glare.blocks.planes[1]);
}
