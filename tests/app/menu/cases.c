#include "app/menu/cases.h"

#include "app/cli/parse.h"
#include "support/suite.h"

#include <SDL.h>
#include <ftw.h>
#include <unistd.h>

viewer app;

static char scratch[64];

void enter_scratch_folder(void)
{
    (void)snprintf(scratch, sizeof scratch, "/tmp/hither-menu-XXXXXX");
    ck_assert(mkdtemp(scratch) != NULL && chdir(scratch) == 0);
}

static int remove_entry(const char *name, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(name);
}

void leave_scratch_folder(void)
{
    ck_assert_int_eq(nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

void write_file(const char *name, const char *text)
{
    FILE *file = fopen(name, "wb");
    ck_assert(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

void open_viewer(void)
{
    app = (viewer){.pointer = POINTER_AT_CROSSHAIR};
    hi_error error;
    ck_assert(options_parse(
        3, (char *[]){(char[]){"hither"}, (char[]){"--shade"}, (char[]){"unlit"}, NULL},
        &app.options, &error));
    ck_assert_int_eq(setenv("SDL_VIDEODRIVER", "dummy", 1), 0);
    /* That window never has the focus. */
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    app.screen = display_open("", (frame_size){640, 360}, &error);
    ck_assert_msg(app.screen != NULL, "%s", error.message);
    app.renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 1}, NULL);
    app.cores = 2;
    scenes_open(&app, FILES_FOLDER "/choices.gltf");
    show_frame();
}

void close_viewer(void)
{
    viewer_close(&app);
}

void show_frame(void)
{
    hi_error error = {0};
    double controls[AXIS_COUNT];
    input_read_events(&app);
    if (app.loader.scene != NULL)
        ck_assert_msg(scenes_adopt(&app, &error) == STATUS_OK, "%s", error.message);
    input_read_axes(&app, 0.1, controls);
    probing_steer(&app, controls, 0.1);
    steering_advance(&app, controls, 0.1);
    ck_assert_msg(frame_show(&app, 100, &error), "%s", error.message);
}

const menu_row *row_named(const char *label)
{
    size_t i = 0;
    while (i < app.menu.count && strcmp(app.menu.rows[i].label, label) != 0)
        i++;
    ck_assert_msg(i < app.menu.count, "no row is called %s", label);
    return &app.menu.rows[i];
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("menu");
    suite_add_tcase(suite, files_cases());
    suite_add_tcase(suite, gamepad_cases());
    suite_add_tcase(suite, pages_cases());
    suite_add_tcase(suite, rows_cases());
    return suite;
}
