#include "io/model/opacity.h"

#include <string.h>

/* An alpha this near to either end is the noise of compression. */
enum { ALPHA_NOISE = 8 };
/* A picture of up to this many texels a side has no room for soft edges. */
enum { SWATCH_SIDE = 16 };
/* Glass must be one part in this many of all that shows. */
enum { GLASS_SHARE = 16 };

static uint8_t *texel_at(const image *picture, int64_t x, int64_t y)
{
    x = x < 0 ? 0 : x < picture->width ? x : picture->width - 1;
    y = y < 0 ? 0 : y < picture->height ? y : picture->height - 1;
    return picture->rgba + 4 * (y * picture->width + x);
}

static bool has_alpha_under(const image *picture, uint8_t limit)
{
    const size_t size = image_byte_count(picture);
    size_t at = 3;
    while (at < size && picture->rgba[at] >= limit) {
        at += 4;
    }
    return at < size;
}

/* By the weights of Rec. 709, as Collada asks. */
static unsigned brightness_of(const uint8_t *texel)
{
    return (54U * texel[0] + 183U * texel[1] + 19U * texel[2] + 128) >> 8;
}

typedef enum mask_channel { BY_RED, BY_GREEN, BY_BRIGHTNESS, BY_ALPHA } mask_channel;

/* Exporters that are given one picture with alpha for both jobs name any mode, and mean its alpha.
 */
static mask_channel channel_for(const model_texture *texture, const image *mask)
{
    const model_recipe_kind kind = texture->recipe.kind;
    const bool is_shared = texture->color.name != NULL && texture->mask.name != NULL &&
                           strcmp(texture->color.name, texture->mask.name) == 0;
    switch (kind) {
    case MODEL_RED_CLEARS:
        return BY_RED;
    case MODEL_ALPHA_CLEARS:
        return is_shared || has_alpha_under(mask, 0xFF) ? BY_ALPHA : BY_BRIGHTNESS;
    case MODEL_BRIGHTNESS_CLEARS:
    case MODEL_BRIGHTNESS_COVERS:
        return is_shared && has_alpha_under(mask, 0xFF) ? BY_ALPHA : BY_BRIGHTNESS;
    default:
        return has_alpha_under(mask, 0xFF) ? BY_ALPHA : BY_GREEN;
    }
}

void opacity_settle_mask(const model_texture *texture, const image *mask)
{
    const model_recipe_kind kind = texture->recipe.kind;
    const mask_channel channel = channel_for(texture, mask);
    const bool clears = kind == MODEL_ALPHA_CLEARS || kind == MODEL_RED_CLEARS ||
                        (kind == MODEL_BRIGHTNESS_CLEARS && channel != BY_ALPHA);
    const unsigned strength = kind >= MODEL_ALPHA_CLEARS ? texture->recipe.mask_strength : 0xFF;
    const size_t size = image_byte_count(mask);
    for (uint8_t *texel = mask->rgba; texel < mask->rgba + size; texel += 4) {
        const unsigned value = channel == BY_BRIGHTNESS ? brightness_of(texel) : texel[channel];
        const unsigned scaled = (value * strength + 127) / 255;
        texel[3] = (uint8_t)(clears ? 0xFF - scaled : scaled);
    }
}

static bool is_partial(const image *picture, int64_t x, int64_t y)
{
    const uint8_t alpha = texel_at(picture, x, y)[3];
    return alpha >= ALPHA_NOISE && alpha <= 0xFF - ALPHA_NOISE;
}

static bool is_glass(const image *picture)
{
    const int64_t side = picture->width > picture->height ? picture->width : picture->height;
    const int64_t reach = side <= SWATCH_SIDE ? 0 : 2 + side / 256, step = 1 + side / 512;
    int64_t shown = 0, glass = 0;
    for (int64_t y = 0; y < picture->height; y += step) {
        for (int64_t x = 0; x < picture->width; x += step) {
            shown += texel_at(picture, x, y)[3] >= ALPHA_NOISE;
            glass += is_partial(picture, x, y) && is_partial(picture, x - reach, y) &&
                     is_partial(picture, x + reach, y) && is_partial(picture, x, y - reach) &&
                     is_partial(picture, x, y + reach);
        }
    }
    return glass > 0 && glass * GLASS_SHARE >= shown;
}

hi_alpha_mode opacity_mode_of(const image *picture)
{
    if (is_glass(picture)) {
        return HI_ALPHA_BLEND;
    }
    return has_alpha_under(picture, 0x80) ? HI_ALPHA_CUTOUT : HI_ALPHA_OPAQUE;
}
