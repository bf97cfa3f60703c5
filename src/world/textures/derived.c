#include "world/textures/derived.h"

#include "base/memory.h"
#include "world/paint.h"

#include <stdlib.h>

enum { GREEN = 1, BLUE = 2 };

static size_t texel_count(const image *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

static image blank_like(const image *picture)
{
    return (image){memory_allocate_zeroed(texel_count(picture), 4), picture->width,
                   picture->height};
}

static uint8_t *texel_at(const image *picture, int64_t x, int64_t y)
{
    return picture->rgba + 4 * (y * picture->width + x);
}

/* At most one texel outside, where mirroring and clamping agree. */
static int32_t wrapped(int32_t place, int32_t size, hi_wrap wrap)
{
    if (wrap == HI_WRAP_REPEAT) {
        return (place + size) % size;
    }
    return place < 0 ? 0 : place - (place == size);
}

static double height_at(const image *heights, hi_wrap wrap, int32_t x, int32_t y)
{
    const uint8_t *texel =
        texel_at(heights, wrapped(x, heights->width, wrap), wrapped(y, heights->height, wrap));
    return (texel[0] + texel[1] + texel[2]) / (3 * 255.0);
}

image derive_normals(const image *heights, hi_wrap wrap, double depth)
{
    const image normals = blank_like(heights);
    const double steepness = depth * heights->width / 2;
    for (int32_t y = 0; normals.rgba != NULL && y < normals.height; y++) {
        for (int32_t x = 0; x < normals.width; x++) {
            const double right =
                height_at(heights, wrap, x - 1, y) - height_at(heights, wrap, x + 1, y);
            const double up =
                height_at(heights, wrap, x, y + 1) - height_at(heights, wrap, x, y - 1);
            const hi_vec3 n = hi_vec3_unit((hi_vec3){right * steepness, up * steepness, 1});
            paint_store((paint){(n.x + 1) / 2, (n.y + 1) / 2, (n.z + 1) / 2, 1},
                        texel_at(&normals, x, y));
        }
    }
    return normals;
}

static void stretch_channel(const image *source, int32_t channel, const image *target)
{
    for (int64_t y = 0; y < target->height; y++) {
        for (int64_t x = 0; x < target->width; x++) {
            texel_at(target, x, y)[channel] =
                source != NULL ? texel_at(source, x * source->width / target->width,
                                          y * source->height / target->height)[channel]
                               : 255;
        }
    }
}

image derive_metallic_roughness(const image *metallic, const image *roughness)
{
    const bool metallic_leads =
        roughness == NULL || (metallic != NULL && texel_count(metallic) > texel_count(roughness));
    const image both = blank_like(metallic_leads ? metallic : roughness);
    if (both.rgba != NULL) {
        stretch_channel(roughness, GREEN, &both);
        stretch_channel(metallic, BLUE, &both);
    }
    return both;
}
