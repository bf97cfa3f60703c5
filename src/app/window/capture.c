#include "app/camera/print_flags.h"
#include "app/camera/view_flags.h"
#include "app/hud/canvas.h"
#include "app/window/viewer.h"
#include "platform/file.h"

#include <errno.h>
#include <string.h>

#define KEYS_A_SECOND 30.0

enum { NAME_SIZE = 32, MOST_FILES = 100000 };

typedef bool file_writer(const char *name, const void *content, hi_error *error);

/* Creates the first hither-NNN.EXTENSION that is free, empty, so that nobody else can take it. */
static bool claim_name(const char *extension, char name[NAME_SIZE], hi_error *error)
{
    for (int32_t number = 1; number < MOST_FILES; number++) {
        (void)snprintf(name, NAME_SIZE, "hither-%03d.%s", number, extension);
        FILE *file = file_create_new(name);
        if (file != NULL) {
            (void)fclose(file);
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    return refuse(error, "%s: %s", name, strerror(errno));
}

static bool write_screenshot(const char *name, const void *frame, hi_error *error)
{
    return hi_png_write(name, frame, false, error) == HI_OK;
}

static bool write_recording(const char *name, const void *path, hi_error *error)
{
    return camera_path_write(name, path, error);
}

static void save(viewer *v, const char *extension, file_writer *writer, const void *content)
{
    char name[NAME_SIZE];
    hi_error outcome;
    if (claim_name(extension, name, &outcome)) {
        if (writer(name, content, &outcome))
            error_set(&outcome, HI_OK, "saved %s", name);
        else
            file_remove(name);
    }
    announce(v, outcome.message);
}

void capture_screenshot(viewer *v, const hi_target *target)
{
    save(v, "png", write_screenshot, target);
}

void capture_flags(viewer *v)
{
    print_picture_flags(stdout, &v->options, &v->take.frame);
    print_number_flag(stdout, "time", &v->time, 1);
    /* Planes that are given do not make room for the ground, so these must hold it already. */
    const camera wide = stagehand_widen(v->set.stagehand, &v->options, &v->take.camera);
    if (!v->take.in_panels || v->inspecting)
        print_camera_flags(stdout, v->inspecting ? &v->take.camera : &wide);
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
    camera_key key =
        key_from_camera(&v->take.camera, &world_describe(v->set.world)->camera, &tape->path);
    key.time = tape->path.count > 0 ? time : tape->first_time;
    hi_error error;
    if (!camera_path_append(&tape->path, key, &error))
        announce(v, error.message);
}

void capture_path_key(viewer *v)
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
    camera_path_cut_at_jumps(&tape->path);
    save(v, "path", write_recording, &tape->path);
    camera_path_free(&tape->path);
    tape->running = false;
}
