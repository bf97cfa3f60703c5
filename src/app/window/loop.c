/* The window's loop, on a system that lets a program wait. */
#include "app/commands.h"
#include "app/window/viewer.h"
#include "platform/clock.h"
#include "platform/process.h"

#include <math.h>

/* In nanoseconds it must fit 64 bits, however low the frame rate's limit. */
#define LONGEST_SLEEP_SECONDS 1e9

static void take_rest(const viewer *v, viewer_rest rest)
{
    if (!rest.ends_with_event && rest.seconds > 0)
        clock_sleep((int64_t)(fmin(rest.seconds, LONGEST_SLEEP_SECONDS) * 1e9));
    display_await_events(v->screen, rest.ends_with_event ? (int32_t)(rest.seconds * 1000) : 0);
}

int window_run(const options *parsed)
{
    const bool has_no_console = process_leave_console();
    viewer v;
    hi_error error;
    exit_status status = viewer_open(&v, parsed, &error);
    for (viewer_rest rest = {0}; status == STATUS_OK && !v.quits;) {
        take_rest(&v, rest);
        status = viewer_step(&v, &rest, &error);
    }
    viewer_close(&v);
    if (status != STATUS_OK && has_no_console)
        display_alert(error.message);
    if (status != STATUS_OK)
        report(error.message);
    return (int)status;
}
