#include "io/model/opacity.h"

#include "io/model/decode.h"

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

static bool has_alpha(const image *picture)
{
    const size_t size = image_byte_count(picture);
    size_t at = 3;
    while (at < size && picture->rgba[at] == 0xFF) {
        at += 4;
    }
    return at < size;
}

/* By the weights of Rec. 709, as Collada asks. */
static unsigned brightness_of(const uint8_t *texel)
{
    return (54U * texel[0] + 183U * texel[1] + 19U * texel[2] + 128) >> 8;
}

/* Exporters that are given one picture with alpha for both jobs name any mode, and mean its alpha.
 */
static void settle_mask(const model_texture *texture, const image *mask)
{
    const model_recipe_kind kind = texture->recipe.kind;
    const bool is_shared =
        texture->color.name != NULL && strcmp(texture->color.name, texture->mask.name) == 0;
    const bool asks_alpha = kind == MODEL_ALPHA_CLEARS;
    const bool by_alpha =
        (asks_alpha && is_shared) || ((asks_alpha || is_shared) && has_alpha(mask));
    const bool clears = asks_alpha || (kind == MODEL_BRIGHTNESS_CLEARS && !by_alpha);
    const size_t size = image_byte_count(mask);
    for (uint8_t *texel = mask->rgba; texel < mask->rgba + size; texel += 4) {
        const unsigned value = by_alpha ? texel[3] : brightness_of(texel);
        const unsigned scaled = (value * texture->recipe.mask_strength + 127) / 255;
        memset(texel, 0xFF, 3);
        texel[3] = (uint8_t)(clears ? 0xFF - scaled : scaled);
    }
}

/* Leaves the result, at the larger one's size, in *color. */
static void join_pictures(image *color, image *mask)
{
    const bool into_mask = color->rgba == NULL || image_byte_count(mask) > image_byte_count(color);
    const image to = into_mask ? *mask : *color;
    image from = into_mask ? *color : *mask;
    const size_t offset = into_mask ? 0 : 3, size = into_mask ? 3 : 1;
    for (int64_t y = 0; from.rgba != NULL && y < to.height; y++) {
        for (int64_t x = 0; x < to.width; x++) {
            memcpy(texel_at(&to, x, y) + offset,
                   texel_at(&from, x * from.width / to.width, y * from.height / to.height) + offset,
                   size);
        }
    }
    *color = to;
    image_free(&from);
}

bool opacity_decode(const model_texture *texture, image *result, hi_error *trouble)
{
    if (texture->recipe.kind < MODEL_ALPHA_CLEARS || texture->mask.name == NULL) {
        return texture_decode(texture, result, trouble);
    }
    image mask = {0};
    const bool ok = texture_decode(&(model_texture){.color = texture->color}, result, trouble) &&
                    (trouble->status != HI_OK ||
                     texture_decode(&(model_texture){.color = texture->mask}, &mask, trouble));
    if (mask.rgba != NULL) {
        settle_mask(texture, &mask);
        join_pictures(result, &mask);
    }
    return ok;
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
    return texture_has_holes(picture) ? HI_ALPHA_CUTOUT : HI_ALPHA_OPAQUE;
}
