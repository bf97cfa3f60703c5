#include "gl/pbr/environment.h"

#include "fatal.h"

#include <math.h>

static double find_peak(const radiance_texel *texels, size_t count)
{
    double peak = 1;
    for (size_t i = 0; i < count; i++)
        peak = fmax(fmax(peak, texels[i].red), fmax(texels[i].green, texels[i].blue));
    return peak;
}

static uint8_t *encode(const radiance_texel *texels, size_t count, double peak)
{
    uint8_t *rgba = must_allocate(count, 4);
    for (size_t i = 0; i < count; i++) {
        const double channels[3] = {texels[i].red, texels[i].green, texels[i].blue};
        for (size_t channel = 0; channel < 3; channel++)
            rgba[4 * i + channel] = (uint8_t)lround(255 * sqrt(channels[channel] / peak));
    }
    return rgba;
}

gl_environment gl_environment_create(const hi_environment *source)
{
    enum { LAST = ENVIRONMENT_LEVELS - 1 };
    const environment_maps *maps = &source->maps;
    gl_environment made = {.width = maps->stride, .height = maps->top[LAST] + maps->size[LAST] + 2};
    const size_t count = (size_t)made.width * (size_t)made.height;
    const double peak = find_peak(maps->texels, count);
    made.peak = ldexp(peak, -RADIANCE_BITS) * source->unit;

    uint8_t *rgba = encode(maps->texels, count, peak);
    glGenTextures(1, &made.texture);
    glBindTexture(GL_TEXTURE_2D, made.texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, made.width, made.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 rgba);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    free(rgba);
    return made;
}
