/* The files that were opened last, kept between runs as one absolute name a line. */
#ifndef HITHER_APP_FILES_RECENT_H
#define HITHER_APP_FILES_RECENT_H

#include <stddef.h>

enum { MOST_RECENT_FILES = 16 };

/* Zero is an empty list that is not stored. It is a convenience, so failures pass in silence. */
typedef struct recent_files {
    char *store;
    char *names[MOST_RECENT_FILES]; /* The latest first. */
    size_t count;
} recent_files;

/* Takes over `store`, which may be NULL. */
void recent_load(recent_files *recent, char *store);
void recent_note(recent_files *recent, const char *file);
void recent_clear(recent_files *recent);
void recent_free(recent_files *recent);

#endif
