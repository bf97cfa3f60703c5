/* Mip levels are averaged here, because OpenGL does not say how glGenerateMipmap filters. */
#include "gl/texture.h"

#include "fatal.h"
#include "math/srgb.h"

/* How much of texel `from` of `from_count` lies under texel `to` of `to_count`. The shares under
 * one texel sum to from_count. */
static int64_t share(int64_t from, int64_t from_count, int64_t to, int64_t to_count)
{
    const int64_t from_start = from * to_count, from_end = from_start + to_count;
    const int64_t to_start = to * from_count, to_end = to_start + from_count;
    return (from_end < to_end ? from_end : to_end) -
           (from_start > to_start ? from_start : to_start);
}

/* The average over the texel's area: 2x2 at even sizes, up to 3x3 at odd ones. With `curve`, the
 * colour is averaged in linear light. */
static void average_texel(const image *large, const image *small, const srgb_tables *curve,
                          int32_t x, int32_t y)
{
    const int encoded = curve != NULL ? 3 : 0;
    int64_t sums[4] = {0};
    for (int32_t row = 2 * y; row < 2 * y + 3 && row < large->height; row++) {
        for (int32_t column = 2 * x; column < 2 * x + 3 && column < large->width; column++) {
            const int64_t weight = share(row, large->height, y, small->height) *
                                   share(column, large->width, x, small->width);
            const uint8_t *texel = &large->rgba[4 * ((size_t)row * large->width + column)];
            for (int channel = 0; channel < 4; channel++)
                sums[channel] += weight * (channel < encoded ? curve->to_linear[texel[channel]]
                                                             : texel[channel]);
        }
    }
    const int64_t total = (int64_t)large->width * large->height;
    for (int channel = 0; channel < 4; channel++) {
        const int64_t mean = (sums[channel] + total / 2) / total;
        small->rgba[4 * ((size_t)y * small->width + x) + channel] =
            channel < encoded ? curve->from_linear[mean] : (uint8_t)mean;
    }
}

static image halve(const image *large, const srgb_tables *curve)
{
    image small = {.width = large->width > 1 ? large->width / 2 : 1,
                   .height = large->height > 1 ? large->height / 2 : 1};
    small.rgba = must_allocate((size_t)small.width * small.height, 4);
    for (int32_t y = 0; y < small.height; y++)
        for (int32_t x = 0; x < small.width; x++)
            average_texel(large, &small, curve, x, y);
    return small;
}

static void upload_levels(const image *picture, const srgb_tables *curve, GLint level)
{
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, picture->width, picture->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, picture->rgba);
    if (picture->width > 1 || picture->height > 1) {
        image next = halve(picture, curve);
        upload_levels(&next, curve, level + 1);
        image_free(&next);
    }
}

static GLuint create(const model_texture *source, const srgb_tables *curve, hi_filter filter)
{
    static const GLint wraps[] = {[HI_WRAP_REPEAT] = GL_REPEAT,
                                  [HI_WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
                                  [HI_WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    static const GLint filters[] = {[HI_FILTER_NEAREST] = GL_NEAREST,
                                    [HI_FILTER_BILINEAR] = GL_LINEAR_MIPMAP_NEAREST,
                                    [HI_FILTER_TRILINEAR] = GL_LINEAR_MIPMAP_LINEAR};
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    upload_levels(&source->image, curve, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[source->wrap_u]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[source->wrap_v]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filters[filter]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    filter == HI_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR);
    return texture;
}

GLuint gl_texture_create(const model_texture *source, hi_filter filter)
{
    return create(source, NULL, filter);
}

GLuint gl_texture_create_srgb(const model_texture *source, hi_filter filter)
{
    srgb_tables curve;
    srgb_fill_tables(&curve);
    return create(source, &curve, filter);
}
