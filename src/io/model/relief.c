#include "io/model/relief.h"

#include <math.h>
#include <stdlib.h>

/* No format says how high white stands over black. This is in lengths of the picture's longer
 * side, so that a finer picture of the same relief is no flatter. */
#define WHITE_HEIGHT 0.01

/* Normals average out to the lilac of a flat surface. */
static bool holds_normals(const image *picture)
{
    const size_t size = image_byte_count(picture);
    int64_t red = 0, green = 0, blue = 0;
    for (size_t at = 0; at < size; at += 4) {
        red += picture->rgba[at] - 128;
        green += picture->rgba[at + 1] - 128;
        blue += picture->rgba[at + 2] - 128;
    }
    const int64_t texels = (int64_t)size / 4;
    return blue > llabs(red) + llabs(green) && blue > 64 * texels;
}

static int32_t neighbour(int32_t place, int32_t size, hi_wrap wrap)
{
    if (place >= 0 && place < size) {
        return place;
    }
    return (place < 0) == (wrap == HI_WRAP_REPEAT) ? size - 1 : 0;
}

static int32_t height_at(const image *picture, int32_t x, int32_t y)
{
    const uint8_t *texel = picture->rgba + 4 * ((size_t)y * (size_t)picture->width + (size_t)x);
    return texel[0] + texel[1] + texel[2];
}

static void store_normal(double x, double y, uint8_t *texel)
{
    const double scale = 127.5 / sqrt(x * x + y * y + 1);
    texel[0] = (uint8_t)(128 + x * scale);
    texel[1] = (uint8_t)(128 + y * scale);
    texel[2] = (uint8_t)(128 + scale);
    texel[3] = 0xFF;
}

/* A normal leans downhill, and its green points up the picture. */
static void find_slopes(const model_texture *texture, const image *heights, uint8_t *texel)
{
    const int32_t width = heights->width, height = heights->height;
    const double gain = WHITE_HEIGHT * (width > height ? width : height) / (2 * 3 * 255);
    for (int32_t y = 0; y < height; y++) {
        const int32_t above = neighbour(y - 1, height, texture->wrap_v);
        const int32_t below = neighbour(y + 1, height, texture->wrap_v);
        for (int32_t x = 0; x < width; x++, texel += 4) {
            const int32_t left = neighbour(x - 1, width, texture->wrap_u);
            const int32_t right = neighbour(x + 1, width, texture->wrap_u);
            store_normal(gain * (height_at(heights, left, y) - height_at(heights, right, y)),
                         gain * (height_at(heights, x, below) - height_at(heights, x, above)),
                         texel);
        }
    }
}

void relief_to_normals(const model_texture *texture, image *picture, hi_error *error)
{
    if (holds_normals(picture)) {
        return;
    }
    image heights = *picture;
    *picture = (image){0};
    if (image_allocate(texture->color.name, heights.width, heights.height, picture, error)) {
        find_slopes(texture, &heights, picture->rgba);
    }
    image_free(&heights);
}
