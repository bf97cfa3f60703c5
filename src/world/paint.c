#include "world/paint.h"

#include "base/random.h"

#include <math.h>

void paint_store(paint p, uint8_t rgba[4])
{
    const double channels[4] = {p.r, p.g, p.b, p.a};
    for (size_t i = 0; i < 4; i++) {
        rgba[i] = (uint8_t)((int32_t)(saturate(channels[i]) * 510 + 1) / 2);
    }
}

paint ramp_at(const ramp *colors, double position)
{
    if (!(position > colors->positions[0])) {
        return colors->paints[0];
    }
    for (size_t i = 1; i < colors->count; i++) {
        const double from = colors->positions[i - 1];
        const double to = colors->positions[i];
        if (position < to) {
            return paint_mix(colors->paints[i - 1], colors->paints[i],
                             (position - from) / (to - from));
        }
    }
    return colors->paints[colors->count - 1];
}

uint64_t seed_with(uint64_t seed, uint64_t value)
{
    random_state state = {seed ^ (value * 0xD1342543DE82EF95U)};
    return random_bits(&state);
}

uint64_t seed_with_text(uint64_t seed, const char *text)
{
    for (const char *c = text; *c != '\0'; c++) {
        seed = seed_with(seed, (unsigned char)*c);
    }
    return seed;
}

static uint64_t cell_bits(uint64_t seed, int32_t x, int32_t y)
{
    return seed_with(seed, (uint64_t)(uint32_t)x << 32 | (uint32_t)y);
}

double noise_cell(uint64_t seed, int32_t x, int32_t y)
{
    return (double)(cell_bits(seed, x, y) >> 11) * 0x1p-53;
}

/* The height at (dx, dy) of a random slope through one lattice point. */
static double slope(uint64_t seed, int32_t x, int32_t y, double dx, double dy)
{
    const uint64_t bits = cell_bits(seed, x, y);
    const int32_t along_x = (int32_t)(bits & 255) - 128;
    const int32_t along_y = (int32_t)(bits >> 8 & 255) - 128;
    return (along_x * dx + along_y * dy) / 128;
}

/* u and v lie in [0, 1). */
static double octave(noise kind, double u, double v)
{
    const int32_t x0 = (int32_t)(u * kind.cells_u);
    const int32_t y0 = (int32_t)(v * kind.cells_v);
    const int32_t x1 = x0 + 1 < kind.cells_u ? x0 + 1 : 0;
    const int32_t y1 = y0 + 1 < kind.cells_v ? y0 + 1 : 0;
    const double dx = u * kind.cells_u - x0;
    const double dy = v * kind.cells_v - y0;
    const double across = dx * dx * (3 - 2 * dx);
    const double near_row =
        mix(slope(kind.seed, x0, y0, dx, dy), slope(kind.seed, x1, y0, dx - 1, dy), across);
    const double far_row =
        mix(slope(kind.seed, x0, y1, dx, dy - 1), slope(kind.seed, x1, y1, dx - 1, dy - 1), across);
    return mix(near_row, far_row, dy * dy * (3 - 2 * dy));
}

static double wrapped(double x)
{
    const double part = x - floor(x);
    return part < 1 ? part : 0;
}

double noise_at(noise kind, double u, double v)
{
    u = wrapped(u);
    v = wrapped(v);
    double sum = 0;
    double strength = 1;
    for (int32_t i = 0; i < kind.octaves; i++) {
        sum += strength * octave(kind, u, v);
        strength /= 2;
        kind.cells_u *= 2;
        kind.cells_v *= 2;
        kind.seed += 0x632BE59BD9B4E019U;
    }
    return sum;
}
