#define _GNU_SOURCE
#include "platform/file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

size_t file_folder_length(const char *name)
{
    const char *slash = strrchr(name, '/');
    return slash != NULL ? (size_t)(slash - name) + 1 : 0;
}

bool file_is_rooted(const char *name)
{
    return name[0] == '/';
}

bool file_examine(const char *name, file_facts *facts)
{
    struct stat status;
    if (stat(name, &status) != 0) {
        return false;
    }
    *facts = (file_facts){.regular = S_ISREG(status.st_mode),
                          .is_folder = S_ISDIR(status.st_mode),
                          .modified = (int64_t)((uint64_t)status.st_mtim.tv_sec * 1000000000U +
                                                (uint64_t)status.st_mtim.tv_nsec),
                          .size = (uint64_t)status.st_size,
                          .volume = (uint64_t)status.st_dev,
                          .serial = (uint64_t)status.st_ino,
                          .permissions = status.st_mode & 0777};
    return true;
}

bool file_exists(const char *name)
{
    return access(name, F_OK) == 0;
}

bool file_is_readable(const char *name)
{
    return access(name, R_OK) == 0;
}

bool file_is_writable(const char *name)
{
    return access(name, W_OK) == 0;
}

char *file_absolute_name(const char *name)
{
    return realpath(name, NULL);
}

char *file_link_target(const char *name)
{
    char target[PATH_MAX] = {0};
    return readlink(name, target, sizeof target - 1) < 0 ? NULL : strdup(target);
}

bool file_is_stream_alias(const char *name)
{
    return strcmp(name, "/dev/stdout") == 0 || strcmp(name, "/dev/stderr") == 0 ||
           strstr(name, "/dev/fd/") == name || strstr(name, "/proc/self/fd/") == name;
}

FILE *file_create(const char *name)
{
    return fopen(name, "wbe");
}

FILE *file_create_new(const char *name)
{
    return fopen(name, "wbxe");
}

bool file_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool file_rename_new(const char *from, const char *to)
{
    if (link(from, to) == 0) {
        return file_remove(from);
    }
    /* Some file systems, such as FAT, have no links. */
    if (errno == EEXIST || file_exists(to)) {
        errno = EEXIST;
        return false;
    }
    return file_rename(from, to);
}

bool file_remove(const char *name)
{
    return unlink(name) == 0;
}
