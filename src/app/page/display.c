/* The page's canvas, as the one display there is. */
#include "app/window/display.h"

#include "app/hud/canvas.h"
#include "app/page/page.h"
#include "math/fixed.h"
#include "platform/aligned.h"

struct display {
    hi_target frame;
    frame_size size;
    int32_t pointer_height;
    bool fills_screen;
};

static display canvas;

void page_resize(int32_t width, int32_t height, int32_t pointer_height, bool fills_screen)
{
    canvas.size =
        (frame_size){clamp32(width, 1, HI_MAX_FRAME_SIZE), clamp32(height, 1, HI_MAX_FRAME_SIZE)};
    canvas.pointer_height = max32(pointer_height, 1);
    canvas.fills_screen = fills_screen;
    events_note_resize();
}

/* The page sets the size. */
display *display_open(const char *title, frame_size size, hi_error *error)
{
    (void)size;
    if (canvas.pointer_height == 0) {
        refuse(error, "there is no canvas to draw on");
        return NULL;
    }
    bridge_set_title(title);
    return &canvas;
}

void display_close(display *screen)
{
    if (screen != NULL) {
        memory_release(screen->frame.pixels);
        screen->frame = (hi_target){0};
    }
}

void display_show_progress(const char *work, int32_t percent)
{
    bridge_show_progress(work, percent);
}

void display_set_title(display *screen, const char *title)
{
    (void)screen;
    bridge_set_title(title);
}

bool display_toggle_fullscreen(display *screen, hi_error *error)
{
    (void)error;
    bridge_set_fullscreen(!screen->fills_screen);
    return true;
}

bool display_is_fullscreen(const display *screen)
{
    return screen->fills_screen;
}

/* A hidden page stops asking for frames instead. */
bool display_is_visible(const display *screen)
{
    (void)screen;
    return true;
}

int32_t display_refresh_rate(const display *screen)
{
    (void)screen;
    return 60;
}

int32_t display_height(const display *screen)
{
    return screen->pointer_height;
}

double display_density(const display *screen, const hi_target *frame)
{
    return (double)frame->height / screen->pointer_height;
}

double display_zoom(const display *screen)
{
    (void)screen;
    return 1;
}

bool display_poll(display *screen)
{
    (void)screen;
    return true;
}

bool display_acquire(display *screen, hi_target *target, hi_error *error)
{
    if (!canvas_resize(&screen->frame, screen->size, error))
        return false;
    *target = screen->frame;
    return true;
}

/* In place, as each frame is drawn afresh. */
bool display_present(display *screen, hi_error *error)
{
    (void)error;
    const hi_target *frame = &screen->frame;
    uint32_t *pixels = frame->pixels;
    const size_t count = (size_t)frame->width * (size_t)frame->height;
    for (size_t i = 0; i < count; i++)
        pixels[i] = 0xFF000000U | pixels[i] << 16 | (pixels[i] & 0xFF00) | (pixels[i] >> 16 & 0xFF);
    bridge_show_frame(pixels, frame->width, frame->height);
    return true;
}
