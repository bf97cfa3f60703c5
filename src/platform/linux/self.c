#define _GNU_SOURCE
#include "platform/posix/self.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The line begins "START-END", and ends with the name of the file that is mapped there. */
static bool maps_address(const char *line, uintptr_t address)
{
    char *dash = NULL;
    return strtoumax(line, &dash, 16) <= address && *dash == '-' &&
           address < strtoumax(dash + 1, NULL, 16);
}

/* Not by dladdr, whose answer may be relative to a working folder that has changed since. */
char *self_file(void)
{
    FILE *maps = fopen("/proc/self/maps", "re");
    if (maps == NULL) {
        return NULL;
    }
    char *line = NULL, *file = NULL;
    size_t capacity = 0;
    while (file == NULL && getline(&line, &capacity, maps) > 0) {
        const char *name = strchr(line, '/');
        if (name != NULL && maps_address(line, (uintptr_t)self_file)) {
            file = strdup(name);
        }
    }
    free(line);
    (void)fclose(maps);
    return file;
}

uint64_t self_mapped_bytes(void)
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
