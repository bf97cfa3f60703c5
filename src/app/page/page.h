/* Hither in a web page. The program runs in a worker, which has no screen and gets no input of its
 * own: site/worker.js calls the first group of functions, and bridge.js provides the second. */
#ifndef HITHER_APP_PAGE_PAGE_H
#define HITHER_APP_PAGE_PAGE_H

#include <stdbool.h>
#include <stdint.h>

#define FOR_WORKER __attribute__((used, visibility("default")))

/* loop.c. Returns the milliseconds until the next step, negated if an event should end the wait,
 * or NaN once the window has closed. */
FOR_WORKER double page_step(void);

/* display.c. The frame's size in pixels, and its height in the pointer's units. */
FOR_WORKER void page_resize(int32_t width, int32_t height, int32_t pointer_height,
                            bool fills_screen);

/* events.c. Codes, modifiers, buttons and axes are numbered as in SDL. */
FOR_WORKER void page_key(int32_t code, int32_t letter, int32_t modifiers, bool is_down);
FOR_WORKER void page_button(int32_t x, int32_t y, int32_t button, int32_t clicks);
FOR_WORKER void page_move(int32_t x, int32_t y, int32_t right, int32_t down, int32_t buttons);
FOR_WORKER void page_wheel(double notches);
FOR_WORKER void page_leave(void);
FOR_WORKER void page_blur(void);
FOR_WORKER void page_pointer_locked(bool is_locked);
FOR_WORKER void page_drop(const char *file);
FOR_WORKER void page_gamepad_present(bool is_present);
FOR_WORKER void page_gamepad_axis(int32_t axis, int32_t value);
FOR_WORKER void page_gamepad_button(int32_t button, bool is_down);
/* For display.c. */
void events_note_resize(void);

/* bridge.js. A frame is bytes of red, green, blue and alpha. */
void bridge_show_frame(const void *pixels, int32_t width, int32_t height);
void bridge_show_progress(const char *work, int32_t percent);
void bridge_set_title(const char *title);
void bridge_set_fullscreen(bool is_wanted);
void bridge_lock_pointer(bool is_wanted);
/* `scene` is NULL for the user's own file, which a link cannot name. */
void bridge_note_state(const char *scene, bool menu_is_open, bool is_loading);
void bridge_give_up_keyboard(void);

#endif
