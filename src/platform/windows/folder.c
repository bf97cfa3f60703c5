#include "platform/folder.h"

#include "platform/windows/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct folder_listing {
    HANDLE search;
    WIN32_FIND_DATAW found;
    bool has_found;
    char *name;
};

static wchar_t *pattern_for(const char *folder)
{
    const size_t size = strlen(folder) + sizeof "/*";
    char *pattern = malloc(size);
    if (pattern == NULL) {
        return NULL;
    }
    (void)snprintf(pattern, size, "%s/*", folder);
    wchar_t *wide = wide_file_name(pattern);
    free(pattern);
    return wide;
}

folder_listing *folder_open(const char *name)
{
    wchar_t *pattern = pattern_for(name);
    folder_listing *folder = pattern != NULL ? calloc(1, sizeof *folder) : NULL;
    if (folder != NULL) {
        folder->search = FindFirstFileW(pattern, &folder->found);
        folder->has_found = folder->search != INVALID_HANDLE_VALUE;
        /* An empty drive has not even "." in it. */
        if (!folder->has_found && GetLastError() != ERROR_FILE_NOT_FOUND) {
            system_failed();
            free(folder);
            folder = NULL;
        }
    }
    free(pattern);
    return folder;
}

const char *folder_next(folder_listing *folder)
{
    free(folder->name);
    folder->name = NULL;
    if (folder->has_found) {
        folder->name = utf8_from_wide(folder->found.cFileName);
        folder->has_found = FindNextFileW(folder->search, &folder->found);
    }
    return folder->name;
}

void folder_close(folder_listing *folder)
{
    if (folder->search != INVALID_HANDLE_VALUE) {
        FindClose(folder->search);
    }
    free(folder->name);
    free(folder);
}

uint32_t folder_drives(void)
{
    return GetLogicalDrives();
}
