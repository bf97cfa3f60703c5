/* Patterns of things laid out in cells: masonry, floors, facades and streets. */
#include "math/constants.h"
#include "world/textures/pattern.h"

#include <math.h>

typedef struct cell {
    int32_t column, row;
    double x, y;   /* From -0.5 to 0.5. */
    double inset;  /* To the nearest edge, in cell widths. */
    double chance; /* From 0 to 1, the same all over the cell. */
} cell;

static cell cell_at(const pattern *p, double u, double v)
{
    const double x = (u - floor(u)) * p->cells[0];
    const double y = v * p->cells[1];
    cell c = {.column = (int32_t)x, .row = (int32_t)y};
    c.x = x - c.column - 0.5;
    c.y = y - c.row - 0.5;
    c.inset = fmin(0.5 - fabs(c.x), (0.5 - fabs(c.y)) * p->cells[0] / p->cells[1]);
    c.chance = noise_cell(p->seed, c.column, c.row);
    return c;
}

paint pattern_courses(const pattern *p, double u, double v)
{
    const int32_t row = (int32_t)(v * p->cells[1]);
    const double bond = 0.5 * row + 0.25 * noise_cell(p->seed + 1, 0, row);
    const cell c = cell_at(p, u + bond / p->cells[0], v);
    const double stain = p->rough * pattern_noise(p, 2, 1, 3, u + c.chance, v);
    const double grain = p->rough * noise_at((noise){p->seed, 48, 48, 3}, u, v);
    const double inset = c.inset - p->gap / 2 + 0.012 * grain;
    const double bevel = (1 - ease(0, 0.03, inset)) * (c.y < -0.3 ? 0.1 : -0.16);
    const paint stone = ramp_at(&p->colors, 0.15 + 0.7 * c.chance + 0.45 * stain);
    return paint_mix(p->line, paint_shade(stone, 1 + 0.12 * grain + bevel), pattern_edge(p, inset));
}

/* How much veins darken a slab; each `chance` is cut from another part of the block. */
static double veining(const pattern *p, double chance, double u, double v)
{
    const double cloud = pattern_noise(p, 1, 2, 5, u + chance, v + 7 * chance);
    const double vein = 1 - ease(0, 0.05, fabs(cloud));
    return 1 + p->rough * (0.14 * cloud - 0.11 * vein + 0.08 * (chance - 0.5));
}

paint pattern_checker(const pattern *p, double u, double v)
{
    const cell c = cell_at(p, u, v);
    const paint slab =
        paint_shade(ramp_at(&p->colors, (c.column + c.row) % 2), veining(p, c.chance, u, v));
    return paint_mix(p->line, slab, pattern_edge(p, c.inset - p->gap / 2));
}

/* Octagons, with a square between them and a star in every other one. */
paint pattern_inlay(const pattern *p, double u, double v)
{
    const cell c = cell_at(p, u, v);
    const double longer = fmax(fabs(c.x), fabs(c.y));
    const double diagonal = (fabs(c.x) + fabs(c.y)) * ROOT_HALF;
    const double corner = diagonal - 0.5;
    paint slab = ramp_at(&p->colors, 1);
    if ((c.column + c.row) % 2 == 0) {
        const double star = fmin(longer, diagonal);
        slab = paint_mix(slab, ramp_at(&p->colors, 0.5), pattern_edge(p, 0.27 - star));
        slab = paint_mix(slab, ramp_at(&p->colors, 1), pattern_edge(p, 0.17 - star));
        slab = paint_mix(slab, ramp_at(&p->colors, 0), pattern_edge(p, 0.1 - diagonal));
    }
    slab = paint_mix(slab, ramp_at(&p->colors, 0), pattern_edge(p, corner));
    const double joint = fmin(fabs(corner), corner < 0 ? c.inset : 1);
    return paint_mix(p->line, paint_shade(slab, veining(p, c.chance, u, v)),
                     pattern_edge(p, joint - p->gap / 2));
}

/* Sunken panels in stepped frames, each with a star. */
paint pattern_coffers(const pattern *p, double u, double v)
{
    const cell c = cell_at(p, u, v);
    const double inset = 0.5 - fmax(fabs(c.x), fabs(c.y));
    const double mottle = p->rough * pattern_noise(p, 0, 6, 3, u, v);
    const double steps = 2 * inset / fmax(p->gap, SETTINGS_TINY);
    const double facing = c.x + c.y > 0 ? 0.85 : 0.6;
    const double moulding = steps < 1.2 ? 1 : facing * (1.1 - 0.4 * (steps - floor(steps)));
    const paint frame = paint_shade(p->line, moulding * (1 + 0.15 * mottle));
    const double upright = sqrt(fabs(c.x)) + sqrt(fabs(c.y));
    const double slanted = sqrt(fabs(c.x + c.y)) + sqrt(fabs(c.x - c.y));
    const paint ground = ramp_at(&p->colors, ease(1.5 * p->gap, 0.45, inset) + 0.3 * mottle);
    const paint panel = paint_mix(ground, p->line, pattern_edge(p, 0.48 - fmin(upright, slanted)));
    return paint_mix(frame, panel, pattern_edge(p, inset - 1.5 * p->gap));
}

/* Neighbours on one floor tend to share their place in the ramp, as the rooms of an office do. */
paint pattern_windows(const pattern *p, double u, double v)
{
    const cell c = cell_at(p, u, v);
    const double office = noise_cell(p->seed + 1, (c.column + 3 * c.row) % p->cells[0] / 4, c.row);
    const double own = noise_cell(p->seed + 2, c.column, c.row);
    const paint pane = ramp_at(&p->colors, own < 0.45 * p->rough ? c.chance : office);
    const double inside = fmin(0.5 - p->gap - fabs(c.x), 0.28 - fabs(c.y));
    const paint wall = paint_shade(p->line, c.y > 0.4 ? 0.8 : 1);
    return paint_mix(wall, paint_shade(pane, 0.7 + 0.3 * own - 0.5 * c.y), pattern_edge(p, inside));
}

/* Roads along the edges of each cell; the ramp runs from their darkest to a pool of lamplight. */
paint pattern_streets(const pattern *p, double u, double v)
{
    const cell c = cell_at(p, u, v);
    const double across = 0.5 - fmax(fabs(c.x), fabs(c.y));
    const double along = fmin(fabs(c.x), fabs(c.y));
    const double from_lamp =
        hi_vec3_length((hi_vec3){fabs(along * 4 - floor(along * 4) - 0.5) / 4, across - p->gap, 0});
    const double pool = ease(0.17, 0, from_lamp);
    const paint ground = ramp_at(&p->colors, pool * pool + (across > p->gap ? 0.12 : 0) +
                                                 0.1 * p->rough * pattern_noise(p, 0, 16, 2, u, v));
    const double to_junction = 0.5 - p->gap - along;
    const bool dash = across < 0.003 && to_junction > 0.06 && (int32_t)(along * 32) % 2 == 0;
    const bool crossing = across < p->gap && to_junction > 0.005 && to_junction < 0.04 &&
                          (int32_t)(across * 96) % 2 == 0;
    return dash || crossing ? p->line : ground;
}
