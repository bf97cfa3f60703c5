/* The count of cores, in a form that can be tried on a made-up system. */
#ifndef HITHER_PLATFORM_LINUX_CORES_H
#define HITHER_PLATFORM_LINUX_CORES_H

#include <stdint.h>

/* As usable_cores, with the control groups looked for under this folder. */
int32_t usable_cores_under(const char *root);

#endif
