/* Facts about this process. */
#ifndef HITHER_PLATFORM_PROCESS_H
#define HITHER_PLATFORM_PROCESS_H

#include <stdint.h>

/* No other running process has the same. */
int64_t process_number(void);
/* The address space in use; UINT64_MAX / 2 if the system does not tell. */
uint64_t process_mapped_bytes(void);

#endif
