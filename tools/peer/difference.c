#include "difference.h"

#include <math.h>
#include <stdlib.h>

#define DIFFERENCE_GAIN 8

static uint32_t channel_difference(uint32_t one, uint32_t other, int shift)
{
    return (uint32_t)abs((int)(one >> shift & 255) - (int)(other >> shift & 255));
}

double difference_psnr(const uint32_t *one, const uint32_t *other, size_t pixel_count)
{
    uint64_t squares = 0;
    for (size_t i = 0; i < pixel_count; i++) {
        for (int shift = 0; shift < 24; shift += 8) {
            const uint64_t difference = channel_difference(one[i], other[i], shift);
            squares += difference * difference;
        }
    }
    return squares == 0 ? INFINITY
                        : 10 * log10(255.0 * 255 * 3 * (double)pixel_count / (double)squares);
}

uint32_t difference_color(uint32_t one, uint32_t other)
{
    uint32_t color = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const uint32_t level = DIFFERENCE_GAIN * channel_difference(one, other, shift);
        color |= (level < 255 ? level : 255) << shift;
    }
    return color;
}
