/* Time that never jumps, counted from an arbitrary moment. */
#ifndef HITHER_PLATFORM_CLOCK_H
#define HITHER_PLATFORM_CLOCK_H

#include <stdint.h>

int64_t clock_nanoseconds(void);
/* A signal may end the sleep early. */
void clock_sleep(int64_t nanoseconds);

#endif
