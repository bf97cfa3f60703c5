/* How many threads are worth starting. */
#ifndef HITHER_PLATFORM_CORES_H
#define HITHER_PLATFORM_CORES_H

#include <stdint.h>

/* The cores that this process may run on, or fewer if a container grants it less time than theirs.
 * At least 1. */
int32_t usable_cores(void);

#endif
