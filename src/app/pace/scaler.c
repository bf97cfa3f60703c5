#include "app/pace/scaler.h"

#include "app/hud/canvas.h"
#include "platform/aligned.h"
#include "renderer/enlarge.h"

#include <stdlib.h>

static int32_t scaled(int32_t length, scale_percent scale)
{
    return (length * scale + SCALE_FULL - 1) / SCALE_FULL;
}

bool scaler_begin(scaler *small, const shot *take, scale_percent scale, hi_error *error)
{
    const hi_target *window = &take->frame.target;
    small->window = *window;
    small->drawn = *take;
    if (scale == SCALE_FULL)
        return true;
    if (!canvas_resize(&small->canvas, (frame_size){window->width, window->height}, error))
        return false;
    small->drawn.frame.target = (hi_target){.pixels = small->canvas.pixels,
                                            .pitch = small->canvas.pitch,
                                            .width = scaled(window->width, scale),
                                            .height = scaled(window->height, scale)};
    return true;
}

void scaler_finish(const scaler *small, hi_renderer *renderer)
{
    if (small->drawn.frame.target.pixels != small->window.pixels)
        renderer_enlarge(renderer, &small->drawn.frame.target, &small->window);
}

frame_size scaler_drawn_size(const scaler *small)
{
    return (frame_size){small->drawn.frame.target.width, small->drawn.frame.target.height};
}

void scaler_free(scaler *small)
{
    memory_release(small->canvas.pixels);
    *small = (scaler){0};
}
