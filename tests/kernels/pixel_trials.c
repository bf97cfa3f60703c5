/* The kernels that work on finished pixels. Their input is noise. */
#include "kernels/trial.h"

#define TILE_BYTES (TILE_BLOCKS * sizeof(block))

static surface_planes random_planes(trial *run)
{
    surface_planes planes;
    planes.color = trial_allocate(run, TILE_BYTES);
    planes.normal_xy = trial_allocate(run, TILE_BYTES);
    planes.normal_z = trial_allocate(run, TILE_BYTES);
    planes.depth = trial_allocate(run, TILE_BYTES);
    planes.glow = run->seed % 2 == 0 ? planes.normal_xy : NULL;
    return planes;
}

static const shadow_depth *noisy_shadow_map(void)
{
    static shadow_depth map[SHADOW_SIZE * SHADOW_SIZE];
    for (uint32_t i = map[1] == 0 ? 0 : UINT32_MAX; i < SHADOW_SIZE * SHADOW_SIZE; i++) {
        map[i] = (shadow_depth)(i * 0x9E3779B1U >> 18);
    }
    return map;
}

/* Noise, apart from the fields that are flags, counts or shifts. */
static const light_rig *random_rig(trial *run)
{
    light_rig *rig = trial_allocate(run, sizeof *rig);
    rig->lit = run->seed % 7 != 0;
    rig->plain = run->seed % 5 == 0;
    rig->parallel = run->seed % 3 == 0;
    rig->foggy = run->seed % 2 == 0;
    rig->fog_to_unit.shift = trial_int(run, -16, 14);
    rig->shadow.map = noisy_shadow_map();
    rig->shadow.coarseness = trial_int(run, 0, 16);
    for (int32_t i = 0; i < 9; i++) {
        rig->shadow.to_map[i / 3].m[i % 3] >>= 12;
        rig->shadow.to_map[i / 3].offset >>= 5;
        rig->points[i].to_unit.shift = trial_int(run, -16, 14);
    }
    return rig;
}

static void try_light(trial *run, const surface_planes *planes)
{
    const int32_t count = trial_length(run, 24);
    const fragment *fragments = trial_allocate(run, (size_t)count * sizeof *fragments);
    const light_job job = {random_rig(run), fragments, count, run->seed % 2 == 0,
                           *planes,         256,       8000,  run->seed % 512};
    CALL(run, light, &job);
    trial_record(run, planes->color, TILE_BYTES);
    uint16_t *taken = trial_allocate(run, TILE_BLOCKS * sizeof *taken);
    if (run->seed % 16 != 0) {
        return;
    }
    sky_rig *sky = trial_allocate(run, sizeof *sky);
    sky->has_sun = run->seed % 3 != 0;
    sky->star_bits = trial_int(run, 4, 15);
    CALL(run, sky, sky, taken, &(pixel_rect){0, 0, TILE_WIDTH - 1, TILE_HEIGHT - 1}, planes->color);
    trial_record(run, planes->color, TILE_BYTES);
    CALL(run, show_depth, planes, trial_int(run, 0, RATIO_ONE));
    trial_record(run, planes->color, TILE_BYTES);
    CALL(run, show_normals, planes, taken);
    trial_record(run, planes->color, TILE_BYTES);
    for (int32_t i = 0; i < TILE_PIXELS; i++) {
        planes->depth[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS] &= INT32_MAX;
    }
    const size_t map_bytes = sizeof(shadow_depth) * ((TILE_HEIGHT - 1) * SHADOW_SIZE + TILE_WIDTH);
    shadow_depth *map = trial_allocate(run, map_bytes);
    CALL(run, export_shadow, planes->depth, map);
    trial_record(run, map, map_bytes);
}

static void try_composing(trial *run, const surface_planes *planes)
{
    const int32_t count = trial_length(run, 40);
    fragment *fragments = trial_allocate(run, (size_t)count * sizeof *fragments);
    CALL(run, alpha_test, fragments, planes->normal_xy, count, trial_int(run, 0, 256));
    trial_record(run, fragments, (size_t)count * sizeof *fragments);
    CALL(run, blend, fragments, planes->normal_xy, count, planes->color);
    trial_record(run, planes->color, TILE_BYTES);
    CALL(run, tally, fragments, count, planes->color);
    trial_record(run, planes->color, TILE_BYTES);
    pixel_rows rows = {.width = trial_length(run, TILE_WIDTH),
                       .height = trial_int(run, 1, TILE_HEIGHT)};
    rows.pitch = (size_t)rows.width * sizeof(argb) + run->seed % 5;
    const size_t bytes = rows.pitch * (size_t)rows.height - run->seed % 5;
    rows.first = trial_allocate(run, bytes);
    CALL(run, export, planes->color, &rows);
    trial_record(run, rows.first, bytes);
    CALL(run, fill_rows, &rows, (int32_t)run->seed);
    trial_record(run, rows.first, bytes);
}

static void try_antialiasing(trial *run)
{
    enum { STRIDE = 96, ROWS = 2 * EDGE_REACH + 1, MIDDLE = EDGE_REACH * STRIDE + MAX_LANES };
    const int32_t width = trial_length(run, 64);
    argb *colors = trial_allocate(run, sizeof *colors * STRIDE * ROWS);
    uint8_t *luma = trial_allocate(run, (size_t)STRIDE * ROWS);
    /* Noise alone has no long edges. */
    const int32_t slope = trial_int(run, 1, 30);
    for (int32_t i = 0; i < STRIDE * ROWS; i++) {
        colors[i] |= (i / STRIDE - EDGE_REACH) * slope > i % STRIDE - 40 ? 0xF8F8F8F8U : 0;
        colors[i] &= run->seed % 2 == 0         ? UINT32_MAX
                     : colors[i] >= 0xF8000000U ? UINT32_MAX
                                                : 0x07070707U;
    }
    CALL(run, luma, colors, STRIDE * ROWS, luma);
    trial_record(run, luma, (size_t)STRIDE * ROWS);
    uint8_t *output = trial_allocate(run, (size_t)width * sizeof(argb));
    const edge_row row = {colors + MIDDLE, luma + MIDDLE, STRIDE, width};
    CALL(run, antialias, &row, output);
    trial_record(run, output, (size_t)width * sizeof(argb));
}

void try_pixels(trial *run)
{
    const surface_planes planes = random_planes(run);
    try_light(run, &planes);
    try_composing(run, &planes);
    try_antialiasing(run);
}
