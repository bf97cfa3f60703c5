#define _GNU_SOURCE
#include "platform/process.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int64_t process_number(void)
{
    return getpid();
}

uint64_t process_mapped_bytes(void)
{
    char line[128] = "0";
    FILE *status = fopen("/proc/self/statm", "re");
    if (status == NULL) {
        return UINT64_MAX / 2;
    }
    const bool read = fgets(line, sizeof line, status) != NULL;
    (void)fclose(status);
    return read ? strtoull(line, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX / 2;
}
