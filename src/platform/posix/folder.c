#define _GNU_SOURCE
#include "platform/folder.h"

#include <dirent.h>
#include <stddef.h>

folder_listing *folder_open(const char *name)
{
    return (folder_listing *)opendir(name);
}

const char *folder_next(folder_listing *folder)
{
    const struct dirent *entry = readdir((DIR *)folder);
    return entry != NULL ? entry->d_name : NULL;
}

void folder_close(folder_listing *folder)
{
    closedir((DIR *)folder);
}

uint32_t folder_drives(void)
{
    return 0;
}
