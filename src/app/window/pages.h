/* The window's menu: what its pages hold, and what their rows do. */
#ifndef HITHER_APP_WINDOW_PAGES_H
#define HITHER_APP_WINDOW_PAGES_H

#include "app/window/viewer.h"

/* A row's command. Its argument is in brackets. */
typedef enum row_command {
    ROW_DOES_NOTHING = 0,
    ROW_ACTS,          /* (action) The menu stays open. */
    ROW_ACTS_AND_ENDS, /* (action) */
    ROW_OPENS_DEMO,    /* (its number) */
    ROW_OPENS_ENTRY,   /* (of the browser) */
    ROW_LEAVES_FOLDER,
    ROW_OPENS_RECENT, /* (its place) */
    ROW_CLEARS_RECENT,
    ROW_STEPS_FILE,  /* (0 back, 1 forward) */
    ROW_BENCHMARKS,  /* (1 for the suite, 0 for this scene) */
    ROW_TAKES_OFFER, /* (its number, or SIZE_MAX for none) The first of one for each offer_kind. */
} row_command;

static inline menu_row *row_does(menu_row *row, int32_t does, size_t argument)
{
    row->command = does;
    row->argument = argument;
    return row;
}

typedef void page_filler(viewer *v);

/* file_pages.c */
page_filler fill_demos, fill_folder, fill_recent;
void browse_entry(viewer *v, size_t index);
void browse_upward(viewer *v);
/* Lists the present folder anew; at first, that of the open file. */
void browse_afresh(viewer *v);

/* model_pages.c */
page_filler fill_model, fill_facts;

/* setting_pages.c */
page_filler fill_settings, fill_keys;

/* benchmark.c */
page_filler fill_benchmark;
void benchmark_start(viewer *v, bool whole_suite);

/* "12.3 MB" and the like. */
void set_byte_count(menu_row *row, uint64_t bytes);

#endif
