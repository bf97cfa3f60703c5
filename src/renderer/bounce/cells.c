/* From the light at the probes to the cells that a frame filters. */
#include "math/quantize.h"
#include "renderer/bounce/bake.h"

/* An open floor sees half of all directions, and should mirror the whole sky. */
#define SEEN_GAIN 2.5F
#define LEAST_SEEN 0.03F
/* A few probes beside a lamp must not take the range from all others. */
#define MOST_PEAK_OVER_MEAN 64
/* In probes: a sealed space up to this wide is taken for the inside of something. */
#define THICKEST_SOLID 6
#define SEALED 1e-6F

/* The slope's last value is by how much red outgrows blue toward `up`, each relative to its mean.
 */
typedef first_order probe_light;

typedef struct settling {
    const bake *work;
    hi_bounce *bounce;
    probe_light *raw, *smooth;
    uint8_t *is_buried;
    probe_light plain;
    radiance toward[OCTANTS]; /* Where each octant's light comes from; last, along `up`. */
} settling;

typedef void probe_step(const settling *state, size_t probe, const int32_t at[3]);

typedef struct layer_jobs {
    const settling *state;
    probe_step *step;
} layer_jobs;

static void step_layer(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const layer_jobs *jobs = context;
    const bake *work = jobs->state->work;
    size_t probe = job * (size_t)work->stride[2];
    for (int32_t y = 0; y < work->grid.size[1]; y++) {
        for (int32_t x = 0; x < work->grid.size[0]; x++) {
            jobs->step(jobs->state, probe++, (int32_t[3]){x, y, (int32_t)job});
        }
    }
}

static void for_each_probe(const settling *state, probe_step *step)
{
    thread_pool_run(state->work->threads, step_layer, &(layer_jobs){state, step},
                    (size_t)state->work->grid.size[2]);
}

static bool is_outermost(const bake *work, const int32_t at[3])
{
    const int32_t *size = work->grid.size;
    return at[0] == 0 || at[1] == 0 || at[2] == 0 || at[0] == size[0] - 1 || at[1] == size[1] - 1 ||
           at[2] == size[2] - 1;
}

static probe_light fitted(const settling *state, const radiance octants[OCTANTS], first_order lamps)
{
    radiance mean = {0}, slope = {0}, upward = {0};
    for (int32_t i = 0; i < OCTANTS; i++) {
        mean += octants[i];
        slope += state->toward[i] * brightness_in(octants[i]);
        upward += octants[i] * state->toward[i][3];
    }
    probe_light light = {mean * (1.0F / OCTANTS) + lamps.mean,
                         slope * (1.0F / OCTANTS) + lamps.slope};
    const radiance relative = upward / (light.mean + brightness_in(light.mean) / 16 + 1e-30F);
    light.slope[3] = (relative[0] - relative[2]) / (2 * OCTANTS);
    return light;
}

static bool ends_soon(const bake *work, size_t probe, int32_t side)
{
    for (int32_t i = 0; i < THICKEST_SOLID && probe < work->count; i++) {
        if (wall_of(work, probe, side) != NULL) {
            return true;
        }
        probe = probe_beside(work, probe, side);
    }
    return false;
}

/* The back of a two-sided face may be a room's wall, so it takes more to count as an inside. */
static bool is_behind(const settling *state, size_t probe, int32_t side)
{
    const wall *barrier = wall_of(state->work, probe, side);
    return barrier != NULL && (barrier->facing == FACING_BACK ||
                               (barrier->facing == FACING_SECOND_SIDE && barrier->clear == 0 &&
                                state->raw[probe].mean[UNHINDERED] < SEALED &&
                                ends_soon(state->work, probe, side ^ 1)));
}

static void gather(const settling *state, size_t probe, const int32_t at[3])
{
    (void)at;
    const bake *work = state->work;
    radiance octants[OCTANTS];
    for (int32_t i = 0; i < OCTANTS; i++) {
        octants[i] = lengthened(work->octants[i][probe]);
    }
    state->raw[probe] =
        fitted(state, octants, work->lamplight != NULL ? work->lamplight[probe] : (first_order){0});
    int32_t votes = 0;
    for (int32_t side = 0; work->walled[probe] >> side != 0; side++) {
        votes += is_behind(state, probe, side) ? 3 : -2 * (work->walled[probe] >> side & 1);
    }
    state->is_buried[probe] = votes > 0;
}

/* Evens out where a line happened to hit or miss something thin. */
static void blur(const settling *state, size_t probe, const int32_t at[3])
{
    const bake *work = state->work;
    const probe_light own = state->raw[probe];
    probe_light sum = {own.mean * 2, own.slope * 2};
    /* Only both neighbours together, or the light would be drawn away from walls. */
    for (int32_t axis = 0; axis < 3; axis++) {
        const bool is_open = (work->walled[probe] >> 2 * axis & 3) == 0 && at[axis] > 0 &&
                             at[axis] < work->grid.size[axis] - 1;
        const probe_light *low = state->raw + probe - (is_open ? work->stride[axis] : 0);
        const probe_light *high = state->raw + probe + (is_open ? work->stride[axis] : 0);
        sum.mean += low->mean + high->mean;
        sum.slope += low->slope + high->slope;
    }
    state->smooth[probe] = (probe_light){sum.mean * 0.125F, sum.slope * 0.125F};
}

static const probe_light *darker(const probe_light *a, const probe_light *b)
{
    return a == NULL || brightness_in(b->mean) < brightness_in(a->mean) ? b : a;
}

/* A filter that reaches behind a surface should find the light of its front. Inside a thin wall
 * that is the darker side's: a shadow in a corner is less of a fault than a leak. */
static void fill_buried(const settling *state, size_t probe, const int32_t at[3])
{
    (void)at;
    const bake *work = state->work;
    const probe_light *front = NULL;
    for (int32_t side = 0; state->is_buried[probe] && side < SIDES; side++) {
        const size_t next = probe_beside(work, probe, side);
        if (wall_of(work, probe, side) != NULL && !state->is_buried[next]) {
            front = darker(front, &state->smooth[next]);
        }
    }
    state->raw[probe] = front != NULL ? *front : state->smooth[probe];
}

/* Behind a corner lies a probe that touches neither of its faces. */
static const probe_light *light_for_cell(const settling *state, size_t probe)
{
    const bake *work = state->work;
    const probe_light *found = NULL;
    uint32_t axes = 0;
    for (int32_t side = 0; !state->is_buried[probe] && side < SIDES; side++) {
        const size_t next = probe_beside(work, probe, side);
        if (state->is_buried[next] && wall_of(work, probe, side) == NULL) {
            found = darker(found, &state->raw[next]);
            axes |= 1U << side / 2;
        }
    }
    return (axes & (axes - 1)) != 0 && work->walled[probe] == 0 ? found : &state->raw[probe];
}

static uint8_t byte_of(float value)
{
    return (uint8_t)(clamp_real(value, 0, UINT8_MAX) + 0.5);
}

/* A slope steeper than the mean would light the far side negatively. The mean rises in its place,
 * so that a surface which faces the light gets as much. */
static bounce_cell encoded(probe_light light, float peak)
{
    const radiance squares = light.slope * light.slope;
    const float level = brightness_in(light.mean) + 1e-30F;
    const float steepness = (float)sqrt((double)squares[0] + squares[1] + squares[2]);
    const float larger = steepness > level ? steepness : level;
    const radiance color = light.mean * ((level + larger) / (2 * level) / peak);
    const radiance slope = light.slope * ((CELL_ZERO - 1) / larger) + CELL_ZERO;
    bounce_cell cell;
    for (int32_t i = 0; i < 3; i++) {
        cell.value[BOUNCE_RED + i] = byte_of(UINT8_MAX * sqrtf(sqrtf(color[i])));
        cell.value[BOUNCE_SLOPE + i] = byte_of(slope[i]);
    }
    cell.value[BOUNCE_SEEN] =
        byte_of((light.mean[UNHINDERED] * SEEN_GAIN - LEAST_SEEN) * UINT8_MAX);
    cell.value[BOUNCE_WARMTH] = byte_of(light.slope[3] * (CELL_ZERO - 1) + CELL_ZERO);
    return cell;
}

static void encode(const settling *state, size_t probe, const int32_t at[3])
{
    const bake *work = state->work;
    probe_light light = is_outermost(work, at) ? state->plain : *light_for_cell(state, probe);
    for (int32_t axis = 0; axis < 3; axis++) {
        const int32_t inward = min32(at[axis], work->grid.size[axis] - 1 - at[axis]);
        if (inward > 0 && inward < work->fade[axis]) {
            const float kept = (float)inward / (float)work->fade[axis];
            light.mean = light.mean * kept + state->plain.mean * (1 - kept);
            light.slope = light.slope * kept + state->plain.slope * (1 - kept);
        }
    }
    state->bounce->cells[probe] = encoded(light, (float)state->bounce->peak);
}

static double greatest_in(radiance light)
{
    return clamp_real(light[0], clamp_real(light[1], light[2], INFINITY), INFINITY);
}

static double peak_of(const settling *state)
{
    double most = 0, sum = 0;
    for (size_t probe = 0; probe < state->work->count; probe++) {
        const double value = greatest_in(state->raw[probe].mean);
        most = value > most ? value : most;
        sum += value;
    }
    const double limit = MOST_PEAK_OVER_MEAN * sum / (double)state->work->count;
    /* With room for what steep slopes add. */
    return 1.5 * fmax(fmax(fmin(most, limit), greatest_in(state->plain.mean)), 1e-18);
}

/* Averages fourth roots, so that the bright side of a wall counts for little on the other. */
static void measure_bricks(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const settling *state = context;
    const hi_bounce *bounce = state->bounce;
    const int32_t *bricks = bounce->bricks, number = (int32_t)job;
    const int32_t corner[3] = {number % bricks[0], number / bricks[0] % bricks[1],
                               number / bricks[0] / bricks[1]};
    int32_t sum = 0;
    for (int32_t i = 0; i < BRICK_SIDE * BRICK_SIDE * BRICK_SIDE; i++) {
        int32_t at[3] = {i % BRICK_SIDE, i / BRICK_SIDE % BRICK_SIDE, i / BRICK_SIDE / BRICK_SIDE};
        for (int32_t axis = 0; axis < 3; axis++) {
            at[axis] = min32(at[axis] + corner[axis] * BRICK_SIDE, bounce->grid.size[axis] - 1);
        }
        const uint8_t *color = bounce->cells[probe_at(state->work, at)].value;
        sum += color[0] + 2 * color[1] + color[2];
    }
    const uint8_t *plain = bounce->cells[0].value;
    bounce->brick_levels[job] = (float)sum / (BRICK_SIDE * BRICK_SIDE * BRICK_SIDE) /
                                (float)max32(plain[0] + 2 * plain[1] + plain[2], 1);
}

static void find_plain(settling *state)
{
    radiance outside[OCTANTS];
    for (int32_t i = 0; i < OCTANTS; i++) {
        const hi_vec3 from = {i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1};
        state->toward[i] = (radiance){(float)from.x, (float)from.y, (float)from.z,
                                      (float)hi_vec3_dot(from, state->work->up)};
        outside[i] = octant_from_outside(state->work, i);
    }
    state->plain = fitted(state, outside, (first_order){0});
}

bool settle_cells(const bake *work, hi_bounce *bounce)
{
    size_t bricks = 1;
    for (int32_t axis = 0; axis < 3; axis++) {
        bounce->bricks[axis] = (work->grid.size[axis] + BRICK_SIDE - 1) / BRICK_SIDE;
        bricks *= (size_t)bounce->bricks[axis];
    }
    /* The octants are spent once they are gathered, and have room enough. */
    settling state = {.work = work,
                      .bounce = bounce,
                      .raw = memory_allocate(work->count, sizeof(probe_light)),
                      .smooth = (probe_light *)work->octants[0],
                      .is_buried = memory_allocate(work->count, 1)};
    bounce->cells = memory_allocate(work->count, sizeof *bounce->cells);
    bounce->brick_levels = memory_allocate(bricks, sizeof *bounce->brick_levels);
    const bool has_room = state.raw != NULL && state.is_buried != NULL && bounce->cells != NULL &&
                          bounce->brick_levels != NULL;
    if (has_room) {
        find_plain(&state);
        for_each_probe(&state, gather);
        for_each_probe(&state, blur);
        for_each_probe(&state, fill_buried);
        bounce->peak = peak_of(&state);
        for_each_probe(&state, encode);
        thread_pool_run(work->threads, measure_bricks, &state, bricks);
    }
    memory_release(state.raw);
    memory_release(state.is_buried);
    return has_room;
}
