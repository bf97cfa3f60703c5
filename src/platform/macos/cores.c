#define _DARWIN_C_SOURCE
#include "platform/cores.h"

#include <unistd.h>

int32_t usable_cores(void)
{
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int32_t)online : 1;
}
