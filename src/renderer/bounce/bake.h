/* What the steps of a bake hand to each other.
 *
 * Light is worked out at probes on a cubic lattice. It passes only along the links between
 * neighbours, and a link that a triangle crosses is a wall to the probe at either end. A surface
 * without holes thus lets nothing through, however thin it is. */
#ifndef HITHER_RENDERER_BOUNCE_BAKE_H
#define HITHER_RENDERER_BOUNCE_BAKE_H

#include "base/memory.h"
#include "base/thread_pool.h"
#include "renderer/bounce/bounce.h"

/* Red, green and blue, and then the share that comes straight from the surroundings. */
typedef float radiance __attribute__((vector_size(16)));
#define UNHINDERED 3
/* Sums of this many stay finite. */
#define BRIGHTEST_RADIANCE 1e15

/* The upper halves of those floats. */
typedef uint16_t short_radiance __attribute__((vector_size(8)));
typedef uint32_t radiance_bits __attribute__((vector_size(16)));

static inline short_radiance shortened(radiance light)
{
    return __builtin_convertvector(((radiance_bits)light + 0x8000) >> 16, short_radiance);
}

static inline radiance lengthened(short_radiance light)
{
    return (radiance)(__builtin_convertvector(light, radiance_bits) << 16);
}

static inline float brightness_in(radiance light)
{
    return 0.3F * light[0] + 0.55F * light[1] + 0.15F * light[2];
}

/* A probe's side 2 * axis looks down that axis, and the next one up. */
#define SIDES 6
/* Bit `axis` of an octant is set if its light travels down that axis. */
#define OCTANTS 8
#define NORMAL_ONE 127

typedef enum facing { FACING_FRONT, FACING_BACK, FACING_SECOND_SIDE } facing;

/* What a probe sees of the nearest triangle on one link. */
typedef struct hit {
    float along; /* From the link's lower probe, 0 to 1. */
    float emission[3];
    uint8_t albedo[3];
    uint8_t facing;
    int8_t normal[3]; /* Toward the probe. */
} hit;

typedef struct crossing {
    hit from_below, from_above;
    float clear; /* The share of light that cut-outs let through. */
} crossing;

typedef struct axis_links {
    uint32_t *numbers; /* For the link up from each probe: 0, or 1 + that of its crossing. */
    buffer crossings;
    uint32_t count;
    bool out_of_memory;
} axis_links;

#define SUN_TEXELS_PER_CELL 1.5

/* The greatest height toward the sun at each texel. */
typedef struct sun_map {
    hi_mat4 from_lattice;
    int32_t size[2];
    float *heights; /* NULL without a sun. */
} sun_map;

typedef struct wall {
    radiance light; /* That leaves it. */
    radiance own;   /* The part of that which no sweep brings. */
    float clear;
    uint8_t albedo[3];
    uint8_t facing;
    int8_t normal[3];
} wall;

/* A white surface with normal n shows mean + n . slope, where `slope` is for brightness alone. */
typedef struct first_order {
    radiance mean, slope;
} first_order;

typedef struct bake {
    const hi_scene *scene;
    hi_bounce_desc desc;
    thread_pool *threads;
    lattice grid;
    size_t count;
    ptrdiff_t stride[3];
    int32_t fade[3]; /* The outer layers, over which the light turns into the plain surroundings. */
    hi_vec3 to_sun, up;
    radiance harmonics[HARMONICS]; /* Of the surroundings. */

    axis_links links[3];
    sun_map sun;
    uint8_t *walled;      /* For each probe, a bit for each side that has a wall. */
    uint32_t *first_wall; /* Its walls follow in the order of their sides. */
    wall *walls;
    first_order *lamplight;           /* NULL without lamps. */
    short_radiance *octants[OCTANTS]; /* The mean light at each probe. */
} bake;

static inline size_t probe_at(const bake *work, const int32_t at[3])
{
    return (size_t)(at[0] + at[1] * work->stride[1] + at[2] * work->stride[2]);
}

static inline size_t probe_beside(const bake *work, size_t probe, int32_t side)
{
    return probe + (size_t)(side & 1 ? work->stride[side / 2] : -work->stride[side / 2]);
}

/* NULL if that side is open. */
static inline wall *wall_of(const bake *work, size_t probe, int32_t side)
{
    const uint32_t sides = work->walled[probe];
    if ((sides >> side & 1) == 0) {
        return NULL;
    }
    const uint64_t bit_counts = 0x4332322132212110U;
    const uint32_t before = sides & ((1U << side) - 1);
    return work->walls + work->first_wall[probe] + (bit_counts >> 4 * (before & 15) & 15) +
           (before >> 4);
}

static inline float clear_share(const bake *work, size_t probe, int32_t side)
{
    const wall *barrier = wall_of(work, probe, side);
    return barrier != NULL ? barrier->clear : 1;
}

/* The steps, in order. Each fails only if memory runs out. */
bool trace_links(bake *work);
bool raise_walls(bake *work);
bool shine_lamps(bake *work);
bool carry_light(bake *work);
bool settle_cells(const bake *work, hi_bounce *bounce);

bool node_stands_still(const hi_node *node);
/* Gives every wall the light that the probe before it now holds. */
void reflect_light(bake *work, bool has_swept);
/* What arrives from outside in one of an octant's directions; `weights` are its absolute values. */
radiance light_from_outside(const bake *work, int32_t octant, const float weights[3]);
/* The same, averaged as a sweep does. */
radiance octant_from_outside(const bake *work, int32_t octant);

#endif
