#ifndef HITHER_APP_PROBE_PROBE_H
#define HITHER_APP_PROBE_PROBE_H

#include <stdbool.h>

/* Zero is a closed probe. It owns no memory. */
typedef struct probe {
    bool is_open;
} probe;

#endif
