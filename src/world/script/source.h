/* The text of a scene file, and what it may ask for. */
#ifndef HITHER_WORLD_SCRIPT_SOURCE_H
#define HITHER_WORLD_SCRIPT_SOURCE_H

#include "io/load_monitor.h"
#include "io/text/text.h"

/* What one scene may ask for in all, which bounds the time and memory of any file. */
typedef struct script_limits {
    int64_t vertices, texels; /* Generated ones. */
    int64_t copies;           /* Placed, or tried and left out. */
    bool files;               /* Whether models and images may be read. */
} script_limits;

#define SCRIPT_LIMITS ((script_limits){8000000, 64 << 20, 1000000, true})

typedef struct script_source {
    const char *name; /* Other files are looked for beside it. */
    text_span text;
    script_limits limits;
    load_monitor *monitor; /* May be NULL. */
} script_source;

#endif
