/* Patterns of things that grow or settle. All but foliage and glow repeat without a seam. */
#include "world/textures/pattern.h"

#include <math.h>

paint pattern_clouds(const pattern *p, double u, double v)
{
    const double swirl = 0.3 * p->rough * pattern_noise(p, 1, 2, 2, u, v);
    const double density =
        pattern_noise(p, 0, 1, 5, u + swirl / p->cells[0], v - swirl / p->cells[1]);
    return ramp_at(&p->colors, 0.5 + density);
}

paint pattern_marble(const pattern *p, double u, double v)
{
    const double turbulence = p->rough * pattern_noise(p, 0, 1, 6, u, v);
    const double phase = u * p->cells[0] + v * p->cells[1] + 2.2 * turbulence;
    const double from_vein = 2 * fabs(phase - floor(phase) - 0.5);
    return ramp_at(&p->colors, sqrt(from_vein) + 0.35 * pattern_noise(p, 1, 3, 2, u, v));
}

paint pattern_wood(const pattern *p, double u, double v)
{
    const double phase = 4 * v * p->cells[1] + 4 * p->rough * pattern_noise(p, 0, 1, 3, u, v);
    const double fibres = noise_at((noise){p->seed, 6 * p->cells[0], 24 * p->cells[1], 2}, u, v);
    return ramp_at(&p->colors, 0.2 + 0.55 * (phase - floor(phase)) + 0.5 * fibres);
}

paint pattern_bands(const pattern *p, double u, double v)
{
    const double drift = 0.5 * p->rough * pattern_noise(p, 0, 1, 4, u, v) / p->cells[1];
    const double layers = noise_at((noise){p->seed + 1, 1, p->cells[1], 4}, 0, v + drift);
    const double grain = p->rough * pattern_noise(p, 2, 8, 2, u, v);
    return ramp_at(&p->colors, 0.5 + 1.2 * layers + 0.12 * grain);
}

paint pattern_ripples(const pattern *p, double u, double v)
{
    const double sway = 0.5 * p->rough * pattern_noise(p, 1, 1, 2, u, v) / p->cells[1];
    const double crest = 1 - saturate(2.5 * fabs(pattern_noise(p, 0, 1, 3, u, v + sway)));
    return ramp_at(&p->colors, crest * crest * crest);
}

/* A round spray of leaves, at most one from each cell, on a clear ground. */
paint pattern_foliage(const pattern *p, double u, double v)
{
    paint result = ramp_at(&p->colors, 0.4);
    result.a = 0;
    const double x = u * p->cells[0];
    const double y = v * p->cells[1];
    for (int32_t i = 0; i < 9; i++) {
        const int32_t column = (int32_t)x + i % 3 - 1;
        const int32_t row = (int32_t)y + i / 3 - 1;
        const double leaf_x = column + noise_cell(p->seed, column, row);
        const double leaf_y = row + noise_cell(p->seed + 1, column, row);
        const double luck = noise_cell(p->seed + 2, column, row);
        const hi_vec3 out = {leaf_x / p->cells[0] - 0.5, leaf_y / p->cells[1] - 0.5, 0};
        const hi_vec3 axis = hi_vec3_unit(out);
        const double along = (x - leaf_x) * axis.x + (y - leaf_y) * axis.y;
        const double across = (x - leaf_x) * axis.y - (y - leaf_y) * axis.x;
        if (hi_vec3_length(out) < 0.44 - 0.22 * p->rough * luck &&
            fabs(across) < 0.55 * (1 - along * along)) {
            result = ramp_at(&p->colors, 0.7 * noise_cell(p->seed + 3, column, row) + 0.2 * along +
                                             0.15 - 0.4 * out.y);
        }
    }
    return result;
}

paint pattern_glow(const pattern *p, double u, double v)
{
    const double streaks = p->cells[0] > 1 ? p->rough * pattern_noise(p, 0, 1, 2, u, 0) : 0;
    paint result = ramp_at(&p->colors, 2 * hi_vec3_length((hi_vec3){u - 0.5, v - 0.5, 0}));
    result.a *= 1 + streaks;
    return result;
}
