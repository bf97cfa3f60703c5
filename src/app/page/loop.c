/* The window's loop, which the worker turns: it hears from the page only while nothing runs. */
#include "app/commands.h"
#include "app/page/page.h"
#include "app/window/viewer.h"

#include <math.h>

/* A loading thread's files are read by this one, between its steps. */
#define LEAST_REST_WHILE_LOADING 0.25

static viewer shown;

static exit_status fail(exit_status status, const hi_error *error)
{
    viewer_close(&shown);
    return report_failure(status, error);
}

int window_run(const options *parsed)
{
    hi_error error;
    const exit_status status = viewer_open(&shown, parsed, &error);
    return (int)(status == STATUS_OK ? status : fail(status, &error));
}

double page_step(void)
{
    hi_error error;
    viewer_rest rest;
    const exit_status status = viewer_step(&shown, &rest, &error);
    if (status != STATUS_OK) {
        fail(status, &error);
        return NAN;
    }
    /* A page cannot quit. */
    if (shown.quits)
        bridge_give_up_keyboard();
    shown.quits = false;
    const bool is_loading = shown.loader.scene != NULL;
    bridge_note_state(scenes_shows_file(&shown) ? NULL : shown.scene, shown.menu.is_open,
                      is_loading);
    if (is_loading && !loader_is_done(&shown.loader))
        return 1000 * fmax(rest.seconds, LEAST_REST_WHILE_LOADING);
    return 1000 * (rest.ends_with_event ? -rest.seconds : rest.seconds);
}
