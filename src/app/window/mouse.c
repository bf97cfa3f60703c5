/* The mouse: it steers the camera, points for the probe, and works the menu. */
#include "app/camera/framing.h"
#include "app/window/viewer.h"

#include <SDL.h>

#define ORBIT_DEGREES_A_HEIGHT 240.0
#define BUTTON_SECONDS 2.5

enum { ROWS_A_NOTCH = 3 };

bool mouse_let_go(void)
{
    const bool was_captured = SDL_GetRelativeMouseMode() == SDL_TRUE;
    if (was_captured)
        SDL_SetRelativeMouseMode(SDL_FALSE);
    return was_captured;
}

void mouse_toggle_capture(viewer *v, int32_t direction)
{
    (void)direction;
    v->menu.is_open = false;
    v->pointer = POINTER_AT_CROSSHAIR;
    if (mouse_let_go())
        notify(v, "Mouse released");
    else if (SDL_SetRelativeMouseMode(SDL_TRUE) != 0)
        notify(v, "The mouse cannot be captured here; drag instead");
    else
        notify(v, "Mouse captured; Esc lets go");
}

/* Notes where it points, and returns that in the frame's pixels. */
static pixel_place point_at(viewer *v, int32_t x, int32_t y)
{
    const hi_target *frame = &v->take.frame.target;
    const double density = v->mouse_density > 0 ? v->mouse_density : 1;
    v->pointer =
        (pointer_place){(x + 0.5) * density / frame->width, (y + 0.5) * density / frame->height};
    return (pixel_place){(int32_t)(x * density), (int32_t)(y * density)};
}

/* From outside a scene, a drag turns it in the hand, as in any model viewer. */
static void begin_drag(viewer *v)
{
    pilot *flyer = v->steers_observer ? &v->observer : &v->pilot;
    v->is_dragging = true;
    v->drag_orbits =
        flyer->orbits || (!flyer->walks && !box_holds(v->take.bounds, flyer->camera.eye));
    if (v->drag_orbits && !flyer->orbits && v->steered)
        pilot_pivot_near(flyer, box_centre(v->take.bounds));
}

static void press_button(viewer *v, const SDL_MouseButtonEvent *press)
{
    v->is_dragging = false;
    if (SDL_GetRelativeMouseMode() == SDL_TRUE)
        return;
    const pixel_place at = point_at(v, press->x, press->y);
    const bool is_left = press->button == SDL_BUTTON_LEFT;
    v->stale = true;
    if (v->menu.is_open && is_left)
        pages_click(v, at.x, at.y);
    else if (v->menu.is_open)
        v->menu.is_open = false;
    else if (is_left && rect_holds(v->menu_button, at.x, at.y))
        actions_perform(v, ACTION_MENU, 1);
    else if (is_left && press->clicks == 2 && !v->probe.is_open)
        actions_perform(v, ACTION_PIVOT, 1);
    else if (!is_left || !probing_click(v))
        begin_drag(v);
}

static void drag(viewer *v, const SDL_MouseMotionEvent *motion, bool captured)
{
    const double height = display_height(v->screen);
    const double right = motion->xrel / height, up = -motion->yrel / height;
    pilot *flyer = steering_grab(v);
    if ((motion->state & (SDL_BUTTON_RMASK | SDL_BUTTON_MMASK)) != 0) {
        pilot_pan(flyer, -right, -up);
        return;
    }
    const bool orbits = captured ? flyer->orbits : v->drag_orbits;
    const double looking =
        flyer->camera.parallel ? CAMERA_DEFAULT_FOV : camera_opening(&flyer->camera);
    const double degrees = orbits ? ORBIT_DEGREES_A_HEIGHT : 1.5 * looking;
    pilot_turn(flyer, right * degrees, up * degrees, orbits);
}

/* Only what changes is worth a frame. */
static void hover(viewer *v, pixel_place at)
{
    menu *list = &v->menu;
    const menu before = *list;
    if (list->is_open) {
        menu_hover(list, at.x, at.y);
        v->stale = v->stale || list->selected != before.selected || list->in_rows != before.in_rows;
        return;
    }
    if (v->probe.is_open)
        return;
    v->stale = v->stale || v->menu_button_until == 0;
    v->menu_button_until = clock_seconds() + BUTTON_SECONDS;
}

static void move(viewer *v, const SDL_MouseMotionEvent *motion)
{
    const bool captured = SDL_GetRelativeMouseMode() == SDL_TRUE;
    if (motion->xrel == 0 && motion->yrel == 0)
        return;
    v->pad.was_used_last = false;
    if (!captured)
        hover(v, point_at(v, motion->x, motion->y));
    if (captured || (motion->state != 0 && v->is_dragging))
        drag(v, motion, captured);
}

void mouse_handle(viewer *v, const SDL_Event *event)
{
    if (event->type == SDL_MOUSEBUTTONDOWN) {
        press_button(v, &event->button);
    } else if (event->type == SDL_MOUSEMOTION) {
        move(v, &event->motion);
    } else if (event->type == SDL_MOUSEWHEEL && v->menu.is_open) {
        menu_scroll(&v->menu, -ROWS_A_NOTCH * event->wheel.y);
        v->stale = true;
    } else if (event->type == SDL_MOUSEWHEEL && event->wheel.preciseY != 0) {
        pilot_approach(steering_grab(v), event->wheel.preciseY * 0.12);
    }
}
