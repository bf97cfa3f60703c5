/* What POSIX leaves to each system about the running process. */
#ifndef HITHER_PLATFORM_POSIX_SELF_H
#define HITHER_PLATFORM_POSIX_SELF_H

#include <stdint.h>

/* The absolute name of the program or library that holds this function. Free it; may be NULL. */
char *self_file(void);
/* The address space in use; UINT64_MAX / 2 if the system does not tell. */
uint64_t self_mapped_bytes(void);

#endif
