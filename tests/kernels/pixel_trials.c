/* The kernels that work on finished pixels. Their input is noise. */
#include "kernels/trial.h"

#define TILE_BYTES (TILE_BLOCKS * sizeof(block))

#define POINTS 7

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
    static shadow_depth map[SHADOW_SIZE * SHADOW_STRIDE];
    for (uint32_t i = map[1] == 0 ? 0 : UINT32_MAX; i < SHADOW_SIZE * SHADOW_STRIDE; i++) {
        map[i] = (shadow_depth)(i * 0x9E3779B1U >> 18);
    }
    return map;
}

static void random_triple(trial *run, int32_t most, triple16 result)
{
    for (int32_t axis = 0; axis < 3; axis++) {
        result[axis] = pair16_twice(trial_int(run, -most, most));
    }
}

static scale_factor random_factor(trial *run)
{
    const int32_t up = trial_int(run, 0, 14) * trial_int(run, 0, 1);
    return (scale_factor){INT16_MAX >> up, 1 << up, trial_int(run, 0, GAIN_ONE)};
}

static void add_random_sources(trial *run, light_rig *rig)
{
    pair16 *const triples[] = {rig->to_sun,       rig->up,      rig->sun,      rig->headlight,
                               rig->ambient_tilt, rig->ambient, rig->fog.color};
    for (size_t i = 0; i < sizeof triples / sizeof *triples; i++) {
        random_triple(run, UNIT_ONE, triples[i]);
    }
    for (int32_t i = 0; i < POINTS; i++) {
        rig->points[i].down = trial_int(run, 10, 17);
        rig->points[i].to_unit = random_factor(run);
        random_triple(run, UNIT_ONE, rig->points[i].color);
    }
}

/* The forms and places are noise; the rest keeps to its range. */
static const light_rig *random_rig(trial *run)
{
    light_rig *rig = trial_allocate(run, sizeof *rig);
    rig->lit = run->seed % 7 != 0;
    rig->plain = run->seed % 5 == 0;
    rig->foggy = run->seed % 2 == 0;
    rig->to_eye.depth_up = trial_int(run, 0, 30);
    rig->to_eye.remoteness_down = trial_int(run, 1, 8);
    rig->fog.down = trial_int(run, 0, 15);
    rig->fog.to_share = random_factor(run);
    rig->shadow.map = run->seed % 3 == 0 ? NULL : noisy_shadow_map();
    rig->shadow.coarseness = trial_int(run, 0, 4) * trial_int(run, 0, 4);
    /* Small steps keep a block's lookups together, as they are in a real frame. */
    const int32_t calm = trial_int(run, 0, 1) * 16;
    for (int32_t axis = 0; axis < 3; axis++) {
        rig->shadow.to_map[axis] = (pixel_form){0, (int64_t)1 << (37 - calm), 3 << (26 - calm), 0};
        rig->shadow.at_eye[axis] >>= 12;
        rig->shadow.along_normal[axis][0] &= 0x007F007F;
        rig->shadow.along_normal[axis][1] &= 0x7F;
    }
    add_random_sources(run, rig);
    return rig;
}

static void try_light(trial *run, const surface_planes *planes)
{
    const int32_t count = trial_length(run, 40);
    const pixel_list pixels = {trial_allocate(run, (size_t)count * sizeof(fragment)), count, true,
                               256, 8000};
    CALL(run, light, random_rig(run), run->seed % (1 << POINTS), &pixels, planes);
    trial_record(run, planes->color, TILE_BYTES);
    sky_rig *sky = trial_allocate(run, sizeof *sky);
    pair16 *const triples[] = {sky->up,   sky->to_sun,    sky->horizon,
                               sky->glow, sky->to_zenith, sky->to_ground};
    for (size_t i = 0; i < sizeof triples / sizeof *triples; i++) {
        random_triple(run, i < 2 ? UNIT_ONE : BRIGHTNESS_WHITE, triples[i]);
    }
    sky->has_sun = run->seed % 3 != 0;
    sky->stars = trial_int(run, 0, GAIN_ONE);
    sky->star_bits = trial_int(run, 4, 15);
    CALL(run, sky, sky, &pixels, planes->color);
    trial_record(run, planes->color, TILE_BYTES);
}

static void try_diagnostics(trial *run, const surface_planes *planes)
{
    const uint16_t *taken = trial_allocate(run, TILE_BLOCKS * sizeof *taken);
    CALL(run, show_depth, planes, trial_int(run, 0, RATIO_ONE));
    trial_record(run, planes->color, TILE_BYTES);
    CALL(run, show_normals, planes, taken);
    trial_record(run, planes->color, TILE_BYTES);
    for (int32_t i = 0; i < TILE_PIXELS; i++) {
        planes->depth[i / BLOCK_PIXELS].pixel[i % BLOCK_PIXELS] &= INT32_MAX;
    }
    const size_t map_bytes =
        sizeof(shadow_depth) * ((TILE_HEIGHT - 1) * SHADOW_STRIDE + TILE_WIDTH);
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
    enum { STRIDE = 160, ROWS = 2 * EDGE_REACH + 1, MIDDLE = EDGE_REACH * STRIDE + MAX_LANES };
    const int32_t width = trial_length(run, 2 * EDGE_STEP);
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
    if (run->seed % 16 == 0) {
        try_diagnostics(run, &planes);
    }
    try_composing(run, &planes);
    try_antialiasing(run);
}
