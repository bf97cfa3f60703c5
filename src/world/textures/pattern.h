/* Generated textures. Each is a function from a point of the unit square to a colour. */
#ifndef HITHER_WORLD_TEXTURES_PATTERN_H
#define HITHER_WORLD_TEXTURES_PATTERN_H

#include "world/script/settings.h"

typedef struct pattern pattern;
typedef paint pattern_painter(const pattern *p, double u, double v);

/* docs/scenes.md says what each kind makes of these. */
struct pattern {
    pattern_painter *painter;
    int32_t size[2], cells[2];
    ramp colors;
    paint line;
    double gap, rough;
    uint64_t seed;
};

/* False after a mistake. */
bool pattern_read(settings *from, const char *kind, pattern *result);
/* Writes size[0] x size[1] texels. */
void pattern_fill(const pattern *p, uint8_t *rgba);

/* The pattern's own noise; layers are unrelated to each other. */
static inline double pattern_noise(const pattern *p, uint64_t layer, int32_t fineness,
                                   int32_t octaves, double u, double v)
{
    return noise_at(
        (noise){p->seed + layer, p->cells[0] * fineness, p->cells[1] * fineness, octaves}, u, v);
}

/* 1 where `distance` is positive and 0 where it is negative, blurred over one texel. */
static inline double pattern_edge(const pattern *p, double distance)
{
    return saturate(0.5 + distance * p->size[0] / p->cells[0]);
}

pattern_painter pattern_clouds, pattern_marble, pattern_wood, pattern_bands, pattern_ripples,
    pattern_foliage, pattern_glow;
pattern_painter pattern_courses, pattern_checker, pattern_inlay, pattern_coffers, pattern_windows,
    pattern_streets, pattern_banner, pattern_rosette, pattern_dial;
pattern_painter pattern_cliff, pattern_facade, pattern_neon;

#endif
