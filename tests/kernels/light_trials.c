/* The kernels that work on finished pixels. Their input is noise. */
#include "kernels/trial.h"
#include "renderer/shadow_bounds.h"

/* Noise alone would never make a block shallow, or all of one material. */
static void calm_down(const trial *run, const surface_planes *planes)
{
    const int32_t noise = (int32_t)(UINT32_MAX >> (1 + run->seed % 31));
    for (int32_t i = 0; i < TILE_PIXELS; i++) {
        int32_t *depths = planes->depth[i / BLOCK_PIXELS].pixel;
        int32_t *specular_bits = planes->normal_z[i / BLOCK_PIXELS].pixel;
        depths[i % BLOCK_PIXELS] =
            ((depths[i % BLOCK_PIXELS] & noise) | (depths[0] & ~noise)) & (RATIO_ONE - 1);
        specular_bits[i % BLOCK_PIXELS] &= pair16_of(-1, planes->specular_bits);
    }
}

static surface_planes random_planes(trial *run)
{
    const specular16 specular_bits[] = {0xFFFF, 0x7FFF, SPECULAR_TIGHTNESS_MASK};
    surface_planes planes = {.specular_bits = specular_bits[trial_int(run, 0, 2)]};
    planes.color = trial_allocate(run, TILE_BYTES);
    planes.normal_xy = trial_allocate(run, TILE_BYTES);
    planes.normal_z = trial_allocate(run, TILE_BYTES);
    planes.depth = trial_allocate(run, TILE_BYTES);
    planes.glow = run->seed % 2 == 0 ? planes.normal_xy : NULL;
    calm_down(run, &planes);
    return planes;
}

/* Squares that are clear, blocked or noisy. */
static shadow_lookup chequered_shadows(void)
{
    static shadow_depth map[SHADOW_SIZE * SHADOW_STRIDE];
    static pair16 bounds[BOUNDS_ENTRIES];
    if (bounds[0] == 0) {
        for (uint32_t i = 0; i < SHADOW_SIZE * SHADOW_STRIDE; i++) {
            const uint32_t kind = (i % SHADOW_STRIDE / 64 + i / SHADOW_STRIDE / 64) % 3;
            map[i] = (shadow_depth)(kind == 0 ? 0 : kind == 1 ? UNIT_ONE : i * 0x9E3779B1U >> 18);
        }
        find_shadow_bounds(map, bounds);
    }
    return (shadow_lookup){.map = map, .bounds = bounds};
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
        trial_triple(run, UNIT_ONE, triples[i]);
    }
    for (int32_t i = 0; i < TRIAL_POINTS; i++) {
        rig->points[i].down = trial_int(run, 10, 17);
        rig->points[i].to_unit = random_factor(run);
        trial_triple(run, UNIT_ONE, rig->points[i].color);
    }
}

static void add_random_shadows(trial *run, light_rig *rig)
{
    shadow_lookup *shadow = &rig->shadow;
    const shadow_lookup chequered = chequered_shadows();
    shadow->map = run->seed % 3 == 0 ? NULL : chequered.map;
    shadow->bounds = run->seed % 5 < 2 ? NULL : chequered.bounds;
    shadow->coarseness = trial_int(run, 0, 4) * trial_int(run, 0, 1);
    shadow->deep = 40;
    /* Small steps keep a block's lookups together, as they are in a real frame. */
    const int32_t calm = trial_int(run, 0, 1) * 12;
    for (int32_t axis = 0; axis < 3; axis++) {
        shadow->to_map[axis] = (pixel_form){0, (int64_t)1 << (37 - calm), 3 << (26 - calm), 0};
        shadow->at_eye[axis] = trial_int(run, 0, SHADOW_SIZE << SHADOW_TEXEL_BITS);
        shadow->along_normal[axis][0] &= 0x007F007F;
        shadow->along_normal[axis][1] &= 0x7F;
        shadow->slack[axis] = 512;
    }
    rig->fine_shadow = *shadow;
    rig->fine_shadow.map = run->seed % 2 == 0 ? NULL : shadow->map;
    rig->fine_shadow.at_eye[0] /= 2;
}

/* Rays that are near enough to linear, as a fan must have unless it is coarse; or noise. */
static void tame_rays(trial *run, ray_fan *fan)
{
    fan->is_coarse = run->seed % 4 == 1;
    for (int32_t axis = 0; !fan->is_coarse && axis < 3; axis++) {
        fan->along[axis].at_corner = (int64_t)trial_int(run, 1 << 27, 1 << 28) << FORM_BITS;
        fan->along[axis].per_column = (int64_t)trial_int(run, -200000, 200000) * (1 << FORM_BITS);
        fan->along[axis].per_row = (int64_t)trial_int(run, -10000, 10000) * (1 << FORM_BITS);
    }
}

/* The places and most forms are noise; the rest keeps to its range. */
static const light_rig *random_rig(trial *run)
{
    light_rig *rig = trial_allocate(run, sizeof *rig);
    rig->lit = run->seed % 7 != 0;
    rig->plain = run->seed % 5 == 0;
    rig->foggy = run->seed % 2 == 0;
    rig->has_headlight = run->seed % 11 < 6;
    rig->to_eye.depth_up = trial_int(run, 0, 30);
    rig->to_eye.remoteness_down = trial_int(run, 1, 8);
    if (run->seed % 13 < 9) {
        rig->to_eye = (unprojection){0, 1, {1 << 30, 0, 0, 1 << 27}, trial_int(run, 1, 8), {{0}}};
    }
    rig->fog.down = trial_int(run, 0, 15);
    rig->fog.to_share = random_factor(run);
    tame_rays(run, &rig->to_viewer);
    add_random_shadows(run, rig);
    add_random_sources(run, rig);
    return rig;
}

static pixel_list random_pixels(trial *run)
{
    const int32_t count = trial_length(run, 80);
    fragment *fragments = trial_allocate(run, (size_t)(count + MAX_LANES) * sizeof *fragments);
    for (int32_t i = 0; i < count; i++) {
        fragments[i] |= i % 3 == 0 ? 1 << FRAGMENT_PIXELS_SHIFT : ALL_PIXELS;
    }
    return (pixel_list){fragments, count, true, 256, 8000, false};
}

static void try_light(trial *run, const surface_planes *planes)
{
    const pixel_list pixels = random_pixels(run);
    const light_rig *rig = random_rig(run);
    try_pbr(run, rig, &pixels, planes);
    CALL(run, light, rig, run->seed % (1 << TRIAL_POINTS), &pixels, planes);
    trial_record(run, planes->color, TILE_BYTES);
    sky_rig *sky = trial_allocate(run, sizeof *sky);
    pair16 *const triples[] = {sky->up,   sky->to_sun,    sky->horizon,
                               sky->glow, sky->to_zenith, sky->to_ground};
    for (size_t i = 0; i < sizeof triples / sizeof *triples; i++) {
        trial_triple(run, i < 2 ? UNIT_ONE : BRIGHTNESS_WHITE, triples[i]);
    }
    tame_rays(run, &sky->rays);
    sky->has_sun = run->seed % 3 != 0;
    sky->stars = trial_int(run, 0, GAIN_ONE);
    sky->star_bits = trial_int(run, 4, 15);
    CALL(run, sky, sky, &pixels, planes->color);
    trial_record(run, planes->color, TILE_BYTES);
}

static void try_diagnostics(trial *run, const surface_planes *planes)
{
    const block_pixels *taken = trial_allocate(run, TILE_BLOCKS * sizeof *taken);
    CALL(run, show_depth, planes, trial_int(run, 0, RATIO_ONE));
    trial_record(run, planes->color, TILE_BYTES);
    CALL(run, show_normals, planes, taken);
    trial_record(run, planes->color, TILE_BYTES);
    const size_t map_bytes =
        sizeof(shadow_depth) * ((TILE_HEIGHT - 1) * SHADOW_STRIDE + TILE_WIDTH);
    shadow_depth *map = trial_allocate(run, map_bytes);
    CALL(run, export_shadow, planes->depth,
         run->seed % 32 == 0 ? NULL : trial_allocate(run, map_bytes), map);
    trial_record(run, map, map_bytes);
}

void try_lighting(trial *run)
{
    const surface_planes planes = random_planes(run);
    try_light(run, &planes);
    if (run->seed % 16 == 0) {
        try_diagnostics(run, &planes);
    }
}
