/* The one table of flags, from which both the parser and --help work. */
#ifndef HITHER_APP_CLI_FLAGS_H
#define HITHER_APP_CLI_FLAGS_H

#include "app/cli/values.h"

typedef struct flag_spec {
    const char *name;
    const char *value;      /* As --help shows it; NULL if the flag takes none. */
    const value_kind *kind; /* NULL likewise. */
    size_t offset;          /* Into options. */
    uint32_t commands;      /* One bit for each command that accepts it. */
    const char *help;
} flag_spec;

extern const flag_spec flag_specs[FLAG_COUNT];

#endif
