#include "app/hud/canvas.h"

#include "app/hud/paint.h"
#include "base/error.h"
#include "platform/aligned.h"

#include <stdlib.h>
#include <string.h>

bool canvas_resize(hi_target *canvas, frame_size size, hi_error *error)
{
    if (canvas->width == size.width && canvas->height == size.height)
        return true;
    const size_t pitch = 4 * (size_t)size.width;
    void *pixels = memory_allocate((size_t)size.height, pitch);
    if (pixels == NULL) {
        error_no_memory(error);
        return false;
    }
    memset(pixels, 0, (size_t)size.height * pitch);
    memory_release(canvas->pixels);
    *canvas =
        (hi_target){.pixels = pixels, .pitch = pitch, .width = size.width, .height = size.height};
    return true;
}

static uint32_t straight(uint32_t pixel)
{
    const uint32_t alpha = pixel >> 24;
    if (alpha == 0 || alpha == 255)
        return pixel;
    uint32_t result = alpha << 24;
    for (uint32_t shift = 0; shift < 24; shift += 8) {
        const uint32_t value = ((pixel >> shift & 255) * 255 + alpha / 2) / alpha;
        result |= (value < 255 ? value : 255) << shift;
    }
    return result;
}

void canvas_unpremultiply(const hi_target *canvas)
{
    for (int32_t y = 0; y < canvas->height; y++) {
        uint32_t *row = paint_row(canvas, y);
        for (int32_t x = 0; x < canvas->width; x++)
            row[x] = straight(row[x]);
    }
}
