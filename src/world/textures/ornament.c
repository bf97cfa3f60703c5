/* Patterns that fill their square with one design. */
#include "math/constants.h"
#include "world/textures/pattern.h"

#include <math.h>

/* From 0 at whole numbers to 0.5 half-way between. */
static double zigzag(double x)
{
    return fabs(x - floor(x + 0.5));
}

/* Positive on the rays and ring of a sun. */
static double sun_emblem(double x, double y)
{
    const double radius = sqrt(x * x + y * y);
    const double rays = 0.33 - 0.3 * zigzag(hi_atan2(y, x) / 30) - radius;
    return fmin(rays, fabs(radius - 0.13) - 0.018);
}

/* A swallow-tailed banner, cells[1] times as long as it is wide. */
paint pattern_banner(const pattern *p, double u, double v)
{
    const double x = u - 0.5;
    const double length = (double)p->cells[1] / p->cells[0];
    const double y = v * length;
    const double above_tail = (length - 0.45 + 0.9 * fabs(x) - y) * 0.75;
    const double inset = fmin(fmin(0.5 - fabs(x), y), above_tail);
    const double border = fmax(p->gap - inset, 0.008 - fabs(inset - 1.8 * p->gap));
    const double chevrons = fabs(above_tail - 0.33) < 0.1 ? zigzag(above_tail * 10) - 0.3 : -1;
    const double trim = fmax(fmax(border, chevrons / 10), sun_emblem(x, y - 0.36 * length));
    const double damask = zigzag(x * 5) + zigzag(y * 4) < 0.36 ? 0.25 : 0;
    const double threads = p->rough * noise_at((noise){p->seed, 48, 160, 1}, u, v);
    const paint ground = ramp_at(&p->colors, 0.75 - 0.6 * v + damask);
    paint cloth = paint_shade(paint_mix(ground, p->line, pattern_edge(p, trim)), 1 + 0.2 * threads);
    cloth.a *= pattern_edge(p, above_tail);
    return cloth;
}

typedef struct polar {
    double radius; /* 1 at the middle of the square's sides. */
    double turn;   /* From 0 to 1. */
} polar;

static polar polar_at(double u, double v)
{
    return (polar){2 * hi_vec3_length((hi_vec3){u - 0.5, v - 0.5, 0}),
                   0.5 + hi_atan2(u - 0.5, v - 0.5) / 360};
}

/* Lays a line over `ground` where `distance`, in radii, is under the gap; clears the corners. */
static paint lined_disc(const pattern *p, polar at, paint ground, double distance)
{
    const double texels = p->size[0] / 2.0;
    paint result = paint_mix(p->line, ground, saturate(0.5 + (distance - p->gap) * texels));
    result.a *= saturate((1 - at.radius) * texels);
    return result;
}

/* Rings of pointed petals, as in a rose window. */
paint pattern_rosette(const pattern *p, double u, double v)
{
    const polar at = polar_at(u, v);
    const double rings = at.radius * p->cells[1];
    const int32_t ring = (int32_t)rings;
    const double out = rings - ring;
    const double petals = p->cells[0] * (ring < 2 ? 1 : 2);
    const double side = zigzag(at.turn * petals + 0.5 * ring);
    const double arc = 2 * PI * at.radius / petals;
    const double petal = (0.46 * sqrt(4 * out * (1 - out)) - side) * arc;
    const double eye =
        hi_vec3_length((hi_vec3){side * arc, (out - 0.6) / p->cells[1], 0}) - arc / 5;
    const double shard = noise_cell(p->seed, (int32_t)(at.turn * petals * 4), (int32_t)(rings * 6));
    const double inner = eye < 0 ? 1 : 0.33 * (1 + ring % 2);
    const paint glass = ramp_at(&p->colors, petal > 0 ? inner : 0);
    const double lead = fmin(fmin(fabs(petal), 2 * fabs(eye)), zigzag(rings) / p->cells[1]);
    return lined_disc(p, at, paint_shade(glass, 1 - 0.35 * p->rough * shard), lead);
}

/* An instrument's face: circles, spokes, a scale round the rim and a compass star. */
paint pattern_dial(const pattern *p, double u, double v)
{
    const polar at = polar_at(u, v);
    const double arc = 2 * PI * at.radius / p->cells[0];
    const double sector = at.turn * p->cells[0];
    double line = at.radius < 0.85 ? zigzag(at.radius / 0.8 * p->cells[1]) * 0.8 / p->cells[1] : 1;
    line = fmin(line, fmin(fabs(at.radius - 0.9), fabs(at.radius - 0.96)));
    line = fmin(line, zigzag(sector) * arc);
    if (at.radius > 0.9 && at.radius < 0.96) {
        line = fmin(line, zigzag(sector * 15) * arc / 15);
    }
    line = fmin(line,
                hi_vec3_length((hi_vec3){zigzag(sector + 0.5) * arc, at.radius - 0.85, 0}) - 0.014);
    const double star = at.radius - 0.6 / (1 + 4 * zigzag(sector));
    line = fmin(line, sector - floor(sector) < 0.5 ? fmax(star / 4, 0) : fabs(star) / 4);
    const double mottle = p->rough * noise_at((noise){p->seed, 8, 8, 3}, u, v);
    return lined_disc(p, at, ramp_at(&p->colors, at.radius + 0.5 * mottle), line);
}
