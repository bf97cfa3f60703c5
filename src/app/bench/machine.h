/* What a result must be quoted with. */
#ifndef HITHER_APP_BENCH_MACHINE_H
#define HITHER_APP_BENCH_MACHINE_H

#include <stdbool.h>

typedef struct machine {
    char cpu[128], system[200];
    const char *compiler;
    bool optimized; /* False for a debug or sanitizer build, whose times mean little. */
} machine;

machine machine_describe(void);

#endif
