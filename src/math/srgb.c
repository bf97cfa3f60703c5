#include "math/srgb.h"

#include "math/quantize.h"

#define LARGEST 1e12

/* By Newton's method from above, since pow() differs from one C library to the next. */
static double root_of(double value, int32_t degree)
{
    double root = ldexp(1, binary_exponent(value) / degree + 1);
    for (;;) {
        double power = 1;
        for (int32_t i = 1; i < degree; i++) {
            power *= root;
        }
        const double next = (root * (degree - 1) + value / power) / degree;
        if (next >= root) {
            return root;
        }
        root = next;
    }
}

double srgb_to_linear(double encoded)
{
    encoded = clamp_real(encoded, 0, LARGEST);
    if (encoded <= 0.04045) {
        return encoded / 12.92;
    }
    const double base = (encoded + 0.055) / 1.055;
    return base * base * root_of(base * base, 5);
}

double srgb_from_linear(double linear)
{
    linear = clamp_real(linear, 0, LARGEST);
    if (linear <= 0.0031308) {
        return linear * 12.92;
    }
    const double fourth_root = sqrt(sqrt(linear));
    return 1.055 * fourth_root * root_of(sqrt(linear), 3) - 0.055;
}

hi_color srgb_color_to_linear(hi_color encoded)
{
    return (hi_color){srgb_to_linear(encoded.r), srgb_to_linear(encoded.g),
                      srgb_to_linear(encoded.b)};
}

hi_color srgb_color_from_linear(hi_color linear)
{
    return (hi_color){srgb_from_linear(linear.r), srgb_from_linear(linear.g),
                      srgb_from_linear(linear.b)};
}

void srgb_fill_tables(srgb_tables *tables)
{
    const int32_t white = (1 << SRGB_TABLE_BITS) - 1;
    int32_t linear = 0;
    for (int32_t level = 0; level < 256; level++) {
        tables->to_linear[level] = (uint16_t)quantize(srgb_to_linear(level / 255.0), white, 0, 1);
        const double last = srgb_to_linear((level + 0.5) / 255) * white;
        for (; linear <= white && linear <= last; linear++) {
            tables->from_linear[linear] = (uint8_t)level;
        }
    }
}
