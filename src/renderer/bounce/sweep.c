/* Carries light through the lattice by discrete ordinates: in each of 24 directions, a probe takes
 * a weighted mean of its three neighbours upstream. That spreads the light sideways about as far as
 * the directions lie apart, so there are neither streaks nor noise. */
#include "math/quantize.h"
#include "renderer/bounce/bake.h"

/* The sun's light bounces as often, and that of the surroundings once less. */
#define SWEEPS 3
/* Direction i of an octant leans toward axis i. */
#define DIRECTIONS 3
#define MAJOR 0.8689F
#define MINOR 0.35F
#define MINOR_SHARE (MINOR / (MAJOR + 2 * MINOR))
#define MAJOR_SHARE (1 - 2 * MINOR_SHARE)
/* Keeps light that dies away from becoming denormal, which is slow. */
#define LEAST_RADIANCE 1e-24F

typedef struct beams {
    radiance along[DIRECTIONS];
} beams;

typedef struct sweeps {
    const bake *work;
    beams *layers; /* One for each octant. */
} sweeps;

typedef struct sweep {
    const bake *work;
    int32_t octant;
    beams outside;
    /* At each step, the fill takes the place of some light. */
    radiance kept;
    beams added;
} sweep;

static const float directions[DIRECTIONS][3] = {
    {MAJOR, MINOR, MINOR}, {MINOR, MAJOR, MINOR}, {MINOR, MINOR, MAJOR}};

/* The linear terms count in full all over the octant. A lattice with nothing in it then gives them
 * back exactly. */
radiance light_from_outside(const bake *work, int32_t octant, const float weights[3])
{
    const float sign[3] = {octant & 1 ? 1 : -1, octant & 2 ? 1 : -1, octant & 4 ? 1 : -1};
    const float x = sign[0] * weights[0], y = sign[1] * weights[1], z = sign[2] * weights[2];
    const float terms[HARMONICS] = {1,     sign[0], sign[1],       sign[2],      x * y,
                                    y * z, z * x,   x * x - z * z, y * y - z * z};
    radiance sum = {0};
    for (int32_t i = 0; i < HARMONICS; i++) {
        sum += work->harmonics[i] * terms[i];
    }
    for (int32_t channel = 0; channel < 3; channel++) {
        sum[channel] = sum[channel] > 0 ? sum[channel] : 0;
    }
    sum[UNHINDERED] = 1;
    return sum;
}

radiance octant_from_outside(const bake *work, int32_t octant)
{
    radiance sum = {0};
    for (int32_t i = 0; i < DIRECTIONS; i++) {
        sum += light_from_outside(work, octant, directions[i]);
    }
    return sum * (1.0F / DIRECTIONS);
}

static inline beams step_freely(const beams *x, const beams *y, const beams *z)
{
    return (beams){{x->along[0] * MAJOR_SHARE + (y->along[0] + z->along[0]) * MINOR_SHARE,
                    y->along[1] * MAJOR_SHARE + (z->along[1] + x->along[1]) * MINOR_SHARE,
                    z->along[2] * MAJOR_SHARE + (x->along[2] + y->along[2]) * MINOR_SHARE}};
}

/* To the lattice a slope is a stair, which would shade itself. So a wall hardly counts for light
 * that is heading into its true plane, and cannot have come out of it. */
static beams step_past_walls(const sweep *pass, size_t probe, const beams *const from[3])
{
    const int32_t octant = pass->octant;
    beams sum = {0};
    radiance total = {0};
    for (int32_t axis = 0; axis < 3; axis++) {
        const wall *barrier = wall_of(pass->work, probe, 2 * axis + (octant >> axis & 1));
        beams arriving = *from[axis];
        radiance weights = {directions[0][axis], directions[1][axis], directions[2][axis], 1};
        if (barrier != NULL) {
            const int8_t *n = barrier->normal;
            const int32_t signed_normal[3] = {octant & 1 ? -n[0] : n[0], octant & 2 ? -n[1] : n[1],
                                              octant & 4 ? -n[2] : n[2]};
            const int32_t all = signed_normal[0] + signed_normal[1] + signed_normal[2];
            for (int32_t i = 0; i < DIRECTIONS; i++) {
                /* MINOR is 2 / 3 of MAJOR - MINOR; a cosine of 0.2 gives about 128. */
                const int32_t leaving = 2 * all + 3 * signed_normal[i];
                weights[i] *= (float)clamp32(leaving + 32, 1, 160) * (1.0F / 160);
                arriving.along[i] = barrier->light + arriving.along[i] * barrier->clear;
            }
        }
        for (int32_t i = 0; i < DIRECTIONS; i++) {
            sum.along[i] += arriving.along[i] * weights[i];
        }
        total += weights;
    }
    const radiance scale = 1 / total;
    return (beams){{sum.along[0] * scale[0], sum.along[1] * scale[1], sum.along[2] * scale[2]}};
}

/* `row` holds the layer before, and is replaced. `above` is the row before in this layer. */
static void sweep_row(const sweep *pass, size_t first, beams *row, const beams *above)
{
    const bake *work = pass->work;
    const int32_t octant = pass->octant, count = work->grid.size[0];
    const uint32_t upstream =
        (1U << (octant & 1)) | (4U << (octant >> 1 & 1)) | (16U << (octant >> 2));
    const size_t step = octant & 1 ? SIZE_MAX : 1;
    const uint8_t *walled = work->walled;
    short_radiance *means = work->octants[octant];
    beams light = pass->outside;
    size_t probe = first + (octant & 1 ? (size_t)count - 1 : 0);
    for (int32_t i = 0; i < count; i++, probe += step) {
        if ((walled[probe] & upstream) == 0) {
            light = step_freely(&light, above + i, row + i);
        } else {
            const beams before = light;
            light = step_past_walls(pass, probe, (const beams *[3]){&before, above + i, row + i});
        }
        light = (beams){{light.along[0] * pass->kept + pass->added.along[0],
                         light.along[1] * pass->kept + pass->added.along[1],
                         light.along[2] * pass->kept + pass->added.along[2]}};
        row[i] = light;
        means[probe] =
            shortened((light.along[0] + light.along[1] + light.along[2]) * (1.0F / DIRECTIONS));
    }
}

static sweep sweep_of(const bake *work, int32_t octant)
{
    const double length = work->grid.step / (MAJOR + 2 * MINOR) * work->desc.fill;
    const float lost = (float)(1 - 1 / (1 + length));
    const radiance share = {lost, lost, lost, 0};
    sweep pass = {.work = work, .octant = octant, .kept = 1 - share};
    for (int32_t i = 0; i < DIRECTIONS; i++) {
        pass.outside.along[i] = light_from_outside(work, octant, directions[i]);
        pass.added.along[i] = pass.outside.along[i] * share + LEAST_RADIANCE;
    }
    return pass;
}

/* With one more row, which stays outside. */
static size_t layer_length(const bake *work)
{
    return (size_t)(work->stride[2] + work->stride[1]);
}

static void sweep_octant(void *context, int32_t thread, size_t job)
{
    (void)thread;
    const sweeps *all = context;
    const bake *work = all->work;
    const int32_t *size = work->grid.size;
    const sweep pass = sweep_of(work, (int32_t)job);
    beams *layer = all->layers + job * layer_length(work);
    for (size_t i = 0; i < layer_length(work); i++) {
        layer[i] = pass.outside;
    }
    for (int32_t z = 0; z < size[2]; z++) {
        for (int32_t y = 0; y < size[1]; y++) {
            const int32_t at[3] = {0, job & 2 ? size[1] - 1 - y : y, job & 4 ? size[2] - 1 - z : z};
            beams *above = layer + y * work->stride[1];
            sweep_row(&pass, probe_at(work, at), above + work->stride[1], above);
        }
    }
}

bool carry_light(bake *work)
{
    sweeps all = {work, memory_allocate(OCTANTS * layer_length(work), sizeof(beams))};
    work->octants[0] = memory_allocate(OCTANTS * work->count, sizeof(short_radiance));
    const bool has_room = all.layers != NULL && work->octants[0] != NULL;
    for (int32_t octant = 1; has_room && octant < OCTANTS; octant++) {
        work->octants[octant] = work->octants[octant - 1] + work->count;
    }
    for (int32_t i = 0; has_room && i < SWEEPS; i++) {
        reflect_light(work, i > 0);
        thread_pool_run(work->threads, sweep_octant, &all, OCTANTS);
    }
    memory_release(all.layers);
    return has_room;
}
