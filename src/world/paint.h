/* Colours with opacity, ramps of them, and the noise that shapes and textures are made from. */
#ifndef HITHER_WORLD_PAINT_H
#define HITHER_WORLD_PAINT_H

#include <hither/base.h>

typedef struct paint {
    double r, g, b, a;
} paint;

#define PAINT_WHITE ((paint){1, 1, 1, 1})

enum { RAMP_MAX_STOPS = 16 };

/* Has at least one stop; positions never fall. */
typedef struct ramp {
    size_t count;
    double positions[RAMP_MAX_STOPS];
    paint paints[RAMP_MAX_STOPS];
} ramp;

static inline double mix(double from, double to, double t)
{
    return from + (to - from) * t;
}

/* NaN gives 0. */
static inline double saturate(double x)
{
    const double above = x > 0 ? x : 0;
    return above < 1 ? above : 1;
}

/* Eases from 0 at `from` to 1 at `to`, which may be the lower of the two. */
static inline double ease(double from, double to, double x)
{
    const double t = saturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

static inline paint paint_mix(paint from, paint to, double t)
{
    return (paint){mix(from.r, to.r, t), mix(from.g, to.g, t), mix(from.b, to.b, t),
                   mix(from.a, to.a, t)};
}

static inline paint paint_shade(paint p, double factor)
{
    return (paint){p.r * factor, p.g * factor, p.b * factor, p.a};
}

static inline paint paint_multiply(paint p, paint q)
{
    return (paint){p.r * q.r, p.g * q.g, p.b * q.b, p.a * q.a};
}

void paint_store(paint p, uint8_t rgba[4]);
paint ramp_at(const ramp *colors, double position);

/* A new seed that depends on both. */
uint64_t seed_with(uint64_t seed, uint64_t value);
uint64_t seed_with_text(uint64_t seed, const char *text);
/* From 0 up to 1, and unrelated from cell to cell. */
double noise_cell(uint64_t seed, int32_t x, int32_t y);

/* Smooth noise that repeats when u or v grows by one. */
typedef struct noise {
    uint64_t seed;
    int32_t cells_u, cells_v; /* Features in each repeat; at least 1. */
    int32_t octaves;          /* Each adds detail of half the size and half the strength. */
} noise;

/* Mostly between -0.5 and 0.5. */
double noise_at(noise kind, double u, double v);

#endif
