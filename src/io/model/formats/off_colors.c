#include "io/model/formats/off_colors.h"

#include "io/model/reader.h"

#include <math.h>
#include <string.h>

/* Computed fractions may overshoot 1 a little. */
static const float LEAST_BYTE = 2;

static float brightest(const off_color *color)
{
    return fmaxf(color->values[0], fmaxf(color->values[1], color->values[2]));
}

void off_scale_include(off_scale *scale, const off_color *color)
{
    scale->any_given |= color->count > 0;
    scale->any_indexed |= color->count == 1;
    if (color->count >= 3) {
        scale->most_color = fmaxf(scale->most_color, brightest(color));
    }
    if (color->count == 4) {
        scale->most_alpha = fmaxf(scale->most_alpha, color->values[3]);
    }
}

static bool is_fraction(float value)
{
    return value > 0 && value < 1;
}

static uint8_t byte_of(float value, bool runs_to_1)
{
    return (uint8_t)reader_clamp((double)value * (runs_to_1 ? UINT8_MAX : 1) + 0.5, 0, UINT8_MAX);
}

/* The map belongs to the viewer, not to the file. Neighbouring indices get far-apart hues. */
static void stand_in_color(float index, uint8_t rgba[4])
{
    const double hue = (double)((uint32_t)reader_clamp(index, 0, 1e6) * 137 % 360);
    for (int i = 0; i < 3; i++) {
        rgba[i] = (uint8_t)(150 + 100 * hi_cos(hue - 120 * i));
    }
}

void off_color_bytes(const off_scale *scale, const off_color *color, uint8_t rgba[4])
{
    const float *values = color->values;
    memset(rgba, UINT8_MAX, 4);
    if (color->count == 1) {
        stand_in_color(values[0], rgba);
    }
    if (color->count < 3) {
        return;
    }
    const bool has_fractions =
        brightest(color) < LEAST_BYTE &&
        (is_fraction(values[0]) || is_fraction(values[1]) || is_fraction(values[2]));
    for (int i = 0; i < 3; i++) {
        rgba[i] = byte_of(values[i], has_fractions || scale->most_color < LEAST_BYTE);
    }
    /* An alpha of 0 throughout is a column that nobody filled in. */
    if (color->count == 4 && scale->most_alpha > 0) {
        rgba[3] = byte_of(values[3], scale->most_alpha < LEAST_BYTE || is_fraction(values[3]) ||
                                         (has_fractions && values[3] < LEAST_BYTE));
    }
}
