#ifndef HITHER_TESTS_APP_MENU_CASES_H
#define HITHER_TESTS_APP_MENU_CASES_H

#include "app/window/viewer.h"

#include <check.h>

TCase *files_cases(void);
TCase *gamepad_cases(void);
TCase *pages_cases(void);
TCase *rows_cases(void);

/* A fixture that works in an empty folder of its own. */
void enter_scratch_folder(void);
void leave_scratch_folder(void);
void write_file(const char *name, const char *text);

/* A fixture with a window that shows nothing, open on choices.gltf. */
extern viewer app;
void open_viewer(void);
void close_viewer(void);
/* Reads the events, waits for any load, and shows a frame a tenth of a second later. */
void show_frame(void);
/* Of the present page. It fails the test if there is none. */
const menu_row *row_named(const char *label);

#endif
