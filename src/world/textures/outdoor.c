/* Large outdoor surfaces, which repeat without a seam. */
#include "world/textures/pattern.h"

#include <math.h>

static int32_t wrapped_cell(double place, int32_t count)
{
    return ((int32_t)floor(place) % count + count) % count;
}

/* Beds of uneven thickness, broken into blocks. What stands out is lighter, so one picture serves
 * for both colour and height. */
paint pattern_cliff(const pattern *p, double u, double v)
{
    const double grain = noise_at((noise){p->seed, 4 * p->cells[0], 3 * p->cells[1], 3}, u, v);
    const double warp = noise_at((noise){p->seed + 1, p->cells[0], p->cells[0], 3}, u, v);
    const double uneven = noise_at((noise){p->seed + 2, 1, p->cells[1], 1}, 0, v);
    const double y = v * p->cells[1] + 0.9 * uneven + p->rough * (0.5 * warp + 0.08 * grain);
    const int32_t bed = wrapped_cell(y, p->cells[1]);
    const double hardness = noise_cell(p->seed + 3, 0, bed);
    const int32_t blocks = p->cells[0] * (1 + (int32_t)(3 * noise_cell(p->seed + 4, 0, bed)));
    const double x = u * blocks + 7 * hardness + p->rough * (1.2 * warp + 0.15 * grain);
    const double block = noise_cell(p->seed + 5, wrapped_cell(x, blocks), bed);
    const double down = y - floor(y);
    const double along = x - floor(x);
    const double undercut = ease(0.75, 1, down) * ease(-0.3, 0.3, warp + hardness - 0.5);
    const double joint = ease(0.07, 0, fmin(along, 1 - along)) * ease(0.4, 0.9, block);
    const double facet = (block - 0.5) * (0.16 + 0.3 * (along - 0.5));
    return ramp_at(&p->colors, 0.45 + 0.3 * hardness + facet + 0.2 * p->rough * grain -
                                   0.3 * undercut - 0.2 * joint);
}

/* How bright a point of a room is, seen through its window: lit from the ceiling, with a blind
 * partly drawn and furniture below. `x` and `y` run from 0 to 1, right and down. */
static double room_light(uint64_t room, double x, double y)
{
    if (y < 1.3 * noise_cell(room, 0, 0) - 0.6) {
        return 0.62 + 0.08 * ((int32_t)(y * 16) % 2);
    }
    const double furniture = 0.62 + 0.55 * noise_cell(room, 1, (int32_t)(x * 5));
    const double lamp = ease(0.3, 0.05, fabs(x - noise_cell(room, 2, 0)) + 2 * fabs(y - 0.14));
    return (0.92 - 0.4 * y + 0.4 * lamp) * (y > furniture ? 0.5 : 1);
}

/* Piers that run up between the windows, and sunken panels with sills between the floors. */
static paint facade_wall(const pattern *p, double u, double v, double beside, double y)
{
    const double stain = noise_at((noise){p->seed, 2 * p->cells[0], p->cells[1] / 2 + 1, 1}, u, v);
    const double sill = y > 0.76 && y < 0.81 ? 1.1 : 0.72 - 0.25 * ease(0.9, 0.8, y) * (y > 0.5);
    const double shade = beside > 0.02 ? 0.85 + 0.15 * ease(0.02, 0.06, beside) : sill;
    return paint_shade(p->line, shade * (1 + 0.15 * stain));
}

paint pattern_facade(const pattern *p, double u, double v)
{
    const int32_t column = (int32_t)(u * p->cells[0]);
    const int32_t row = (int32_t)(v * p->cells[1]);
    const double x = u * p->cells[0] - column;
    const double y = v * p->cells[1] - row;
    const double beside = fabs(x - 0.5) - (0.5 - p->gap);
    const double inside = fmin(-beside, 0.31 - fabs(y - 0.45));
    if (inside <= 0) {
        return facade_wall(p, u, v, beside, y);
    }
    const uint64_t room = seed_with(p->seed, (uint64_t)row * (uint64_t)p->cells[0] + column);
    const double office = noise_cell(p->seed + 1, (column + 3 * row) % p->cells[0] / 4, row);
    const bool alone = noise_cell(room, 3, 0) < 0.45 * p->rough;
    const paint pane = ramp_at(&p->colors, alone ? noise_cell(room, 4, 0) : office);
    const double frame = fmin(inside - 0.02, fmin(fabs(x - 0.5) - 0.014, fabs(y - 0.3) - 0.008));
    return paint_mix(paint_shade(p->line, 0.35), paint_shade(pane, room_light(room, x, y)),
                     pattern_edge(p, frame));
}

/* The distance to a rectangle's outline, given its half-sizes, with rounded corners. */
static double from_outline(double x, double y, double width, double height, double corner)
{
    const hi_vec3 out = {fabs(x) - width + corner, fabs(y) - height + corner, 0};
    return fabs(hi_vec3_length((hi_vec3){fmax(out.x, 0), fmax(out.y, 0), 0}) +
                fmin(fmax(out.x, out.y), 0) - corner);
}

/* Made-up letters, one in each cell: a ring with some quarters left out, a stem and a bar. */
paint pattern_neon(const pattern *p, double u, double v)
{
    const int32_t column = (int32_t)(u * p->cells[0]);
    const int32_t row = (int32_t)(v * p->cells[1]);
    const double x = u * p->cells[0] - column - 0.5;
    const double y = v * p->cells[1] - row - 0.5;
    const uint64_t letter = seed_with(p->seed, (uint64_t)row * (uint64_t)p->cells[0] + column);
    double distance = fmin(fmin(u, 1 - u) * p->cells[0], fmin(v, 1 - v) * p->cells[1]);
    if (noise_cell(letter, x > 0, y > 0) < 0.7) {
        distance = fmin(distance, from_outline(x, y, 0.22, 0.3, 0.2 * noise_cell(letter, 2, 0)));
    }
    const double stem = noise_cell(letter, 3, 0) < 0.6 ? x + 0.22 : x;
    distance = fmin(distance, from_outline(stem, y, 0, 0.3, 0));
    if (noise_cell(letter, 4, 0) < 0.5) {
        distance = fmin(distance, from_outline(x, y, 0.22, 0, 0));
    }
    return ramp_at(&p->colors, ease(0.09, 0.01, distance));
}
