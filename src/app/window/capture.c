#include "app/camera/view_flags.h"
#include "app/hud/canvas.h"
#include "app/window/viewer.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define KEYS_A_SECOND 30.0

enum { NAME_SIZE = 32, MOST_FILES = 100000 };

/* Creates the first hither-NNN.EXTENSION that is free, empty, so that nobody else can take it. */
static bool claim_name(const char *extension, char name[NAME_SIZE], hi_error *error)
{
    for (int32_t number = 1; number < MOST_FILES; number++) {
        (void)snprintf(name, NAME_SIZE, "hither-%03d.%s", number, extension);
        const int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0) {
            close(file);
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    return refuse(error, "%s: %s", name, strerror(errno));
}

/* Writes the frame if there is one, else the recording. */
static void save(viewer *v, const hi_target *frame)
{
    char name[NAME_SIZE];
    hi_error outcome;
    if (claim_name(frame != NULL ? "png" : "path", name, &outcome)) {
        if (frame != NULL ? canvas_write_png(frame, name, false, &outcome)
                          : camera_path_write(name, &v->recording.path, &outcome))
            error_set(&outcome, HI_OK, "saved %s", name);
        else
            unlink(name);
    }
    announce(v, outcome.message);
}

void capture_screenshot(viewer *v, const hi_target *target)
{
    save(v, target);
}

static void print_picture_flags(const options *parsed, const hi_frame_desc *frame)
{
    const bool *given = parsed->given;
    printf("--size %dx%d", frame->target.width, frame->target.height);
    if (given[FLAG_SHADE])
        printf(" --shade %s", options_shade_name(frame->shade));
    if (given[FLAG_FILTER])
        printf(" --filter %s", options_filter_name(frame->filter));
    if (given[FLAG_CULL])
        printf(" --cull %s", frame->cull == HI_CULL_BACK ? "back" : "none");
    if (given[FLAG_LIGHT])
        print_point_flag(stdout, "light", parsed->light);
    if (given[FLAG_BACKGROUND])
        printf(" --background %06x", paint_color(parsed->background) & 0xFFFFFFU);
    if (given[FLAG_SHADOWS])
        printf(" --shadows %s", frame->shadows ? "on" : "off");
    if (given[FLAG_AA])
        printf(" --aa %s", frame->antialias ? "on" : "off");
    if (given[FLAG_LINES])
        printf(" --lines %s", frame->hide_lines ? "off" : "on");
}

void capture_flags(viewer *v)
{
    print_picture_flags(&v->options, &v->take.frame);
    print_number_flag(stdout, "time", &v->time, 1);
    if (!v->take.in_panels || v->inspecting)
        print_camera_flags(stdout, &v->take.camera);
    if (v->inspecting) {
        print_number_flag(stdout, "stage", &v->stage, 1);
        print_point_flag(stdout, "observer", v->observer.camera.eye);
        print_point_flag(stdout, "observer-at", v->observer.camera.at);
    }
    putchar('\n');
    fflush(stdout);
    notify(v, "The view's flags are on standard output");
}

/* Keys carry the scene's time, so that a replay finds things where they were. */
static void add_key(viewer *v, double least_gap)
{
    recording *tape = &v->recording;
    const double time = tape->first_time + (clock_seconds() - tape->started_at);
    if (tape->path.count > 0 && time <= tape->path.keys[tape->path.count - 1].time + least_gap)
        return;
    const camera *cam = &v->take.camera;
    const camera_key key = {.time = tape->path.count > 0 ? time : tape->first_time,
                            .eye = cam->eye,
                            .at = cam->at,
                            .up = cam->up,
                            .fov = cam->parallel ? cam->fov : camera_opening(cam)};
    hi_error error;
    if (!camera_path_append(&tape->path, key, &error))
        announce(v, error.message);
}

void capture_key(viewer *v)
{
    add_key(v, 1 / KEYS_A_SECOND);
}

void capture_record(viewer *v, int32_t direction)
{
    (void)direction;
    recording *tape = &v->recording;
    if (!tape->running) {
        *tape = (recording){.running = true, .started_at = clock_seconds(), .first_time = v->time};
        add_key(v, 0);
        notify(v, "Recording; R saves the path");
        return;
    }
    add_key(v, 0);
    save(v, NULL);
    camera_path_free(&tape->path);
    tape->running = false;
}
