/* The folders, models and scene files in one folder. */
#ifndef HITHER_APP_FILES_BROWSER_H
#define HITHER_APP_FILES_BROWSER_H

#include <hither/base.h>

typedef struct browser_entry {
    char *name;
    bool is_folder;
    uint64_t size;
} browser_entry;

/* Zero is an empty one. Folders come first, and numbers within names count by their value. */
typedef struct browser {
    char *folder; /* Absolute, and ends with a slash. */
    browser_entry *entries;
    size_t count;
} browser;

/* On failure it stays as it was. Hidden names are left out. */
bool browser_open(browser *view, const char *folder, hi_error *error);
/* The same for the folder that holds a file. */
bool browser_open_around(browser *view, const char *file, hi_error *error);
void browser_free(browser *view);

/* `count` if there is none of that name. */
size_t browser_find(const browser *view, const char *name);
/* The file before or after that name, round and round; `count` if the folder has no other. */
size_t browser_neighbour(const browser *view, const char *name, int32_t direction);
/* To be freed; NULL if memory is short. */
char *browser_full_name(const browser *view, size_t index);

#endif
