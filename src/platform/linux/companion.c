#define _GNU_SOURCE
#include "platform/companion.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *companion_override(const char *variable)
{
    const char *value = secure_getenv(variable);
    return value != NULL && value[0] != '\0' ? value : NULL;
}

/* The line begins "START-END", and ends with the name of the file that is mapped there. */
static bool maps_address(const char *line, uintptr_t address)
{
    char *dash = NULL;
    return strtoumax(line, &dash, 16) <= address && *dash == '-' &&
           address < strtoumax(dash + 1, NULL, 16);
}

/* Not by dladdr, whose answer may be relative to a working folder that has changed since. */
static char *own_file(void)
{
    FILE *maps = fopen("/proc/self/maps", "re");
    if (maps == NULL) {
        return NULL;
    }
    char *line = NULL, *file = NULL;
    size_t capacity = 0;
    while (file == NULL && getline(&line, &capacity, maps) > 0) {
        const char *name = strchr(line, '/');
        if (name != NULL && maps_address(line, (uintptr_t)own_file)) {
            file = strdup(name);
        }
    }
    free(line);
    (void)fclose(maps);
    return file;
}

static bool go_up(char *name)
{
    char *slash = strrchr(name, '/');
    if (slash != NULL) {
        *slash = '\0';
    }
    return slash != NULL;
}

/* The search may pass through a folder such as /tmp, where anyone can leave a program. */
static bool is_trusted(const char *file, uid_t owner)
{
    struct stat link, target;
    return lstat(file, &link) == 0 && stat(file, &target) == 0 && S_ISREG(target.st_mode) &&
           (link.st_uid == owner || link.st_uid == geteuid() || link.st_uid == 0);
}

static char *find_in(const char *folder, const char *const *names, uid_t owner)
{
    for (; *names != NULL; names++) {
        char *file = NULL;
        if (asprintf(&file, "%s/%s", folder, *names) < 0) {
            return NULL;
        }
        if (is_trusted(file, owner)) {
            return file;
        }
        free(file);
    }
    return NULL;
}

char *companion_find(const char *const *names)
{
    char *folder = own_file(), *found = NULL;
    struct stat home;
    if (folder != NULL && go_up(folder)) {
        const uid_t owner = stat(folder, &home) == 0 ? home.st_uid : 0;
        do {
            found = find_in(folder, names, owner);
        } while (found == NULL && go_up(folder));
    }
    free(folder);
    return found;
}
