#define _GNU_SOURCE
#include "platform/companion.h"

#include "platform/posix/self.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *companion_override(const char *variable)
{
#ifdef __APPLE__
    const char *value = issetugid() ? NULL : getenv(variable);
#else
    const char *value = secure_getenv(variable);
#endif
    return value != NULL && value[0] != '\0' ? strdup(value) : NULL;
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
    char *folder = self_file(), *found = NULL;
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
