#include "world/physical.h"

#include <math.h>

enum { FRACTION_BITS = 24 };

const char *const environment_words[] = {"none", "studio", "sky", NULL};
const char *const tone_words[] = {"neutral", "none", NULL};

physical_light physical_studio(void)
{
    return (physical_light){.lighting = {.sun = {0.8, 0.75, 0.66}, .environment_strength = 1},
                            .environment = ENVIRONMENT_STUDIO,
                            .sky = {.zenith = {0.58, 0.72, 0.92},
                                    .horizon = {0.93, 0.95, 0.97},
                                    .ground = {0.52, 0.49, 0.45}},
                            .metered_exposure = 1,
                            .metered_lights = 1,
                            .fill = 1};
}

double physical_luminance(hi_color linear)
{
    return 0.2126 * linear.r + 0.7152 * linear.g + 0.0722 * linear.b;
}

double physical_picture_level(const radiance_image *picture)
{
    double sum = 0, weight = 0;
    const float *rgb = picture->rgb;
    for (int32_t y = 0; y < picture->height; y++) {
        const double girth = hi_sin(180 * (y + 0.5) / picture->height);
        for (int32_t x = 0; x < picture->width; x++, rgb += 3) {
            sum += girth * physical_luminance((hi_color){rgb[0], rgb[1], rgb[2]});
        }
        weight += girth * picture->width;
    }
    return sum / weight;
}

double physical_stops_factor(double stops)
{
    const double whole = floor(stops);
    double factor = ldexp(1, (int)whole), root = 2, rest = stops - whole;
    for (int32_t bit = 0; bit < FRACTION_BITS; bit++) {
        root = sqrt(root);
        rest *= 2;
        factor *= rest >= 1 ? root : 1;
        rest -= floor(rest);
    }
    return factor;
}
