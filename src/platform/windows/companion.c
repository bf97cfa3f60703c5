#include "platform/companion.h"

#include "platform/file.h"
#include "platform/windows/system.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 32768 };

char *companion_override(const char *variable)
{
    wchar_t *name = wide_from_utf8(variable);
    const wchar_t *value = name != NULL ? _wgetenv(name) : NULL;
    free(name);
    return value != NULL && value[0] != L'\0' ? utf8_from_wide(value) : NULL;
}

static char *own_file(void)
{
    static const char landmark = 0;
    HMODULE module = NULL;
    wchar_t name[LONGEST_NAME];
    return GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                                  GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                              &landmark, &module) &&
                   GetModuleFileNameW(module, name, LONGEST_NAME) > 0
               ? portable_file_name(name)
               : NULL;
}

/* Programs and libraries share one folder here, and those above it may be anyone's to write in. */
char *companion_find(const char *const *names)
{
    char *own = own_file(), *found = NULL;
    for (; own != NULL && found == NULL && *names != NULL; names++) {
        const size_t size = strlen(own) + strlen(*names) + 1;
        found = malloc(size);
        if (found != NULL) {
            (void)snprintf(found, size, "%.*s%s", (int)file_folder_length(own), own, *names);
        }
        if (found != NULL && !file_exists(found)) {
            free(found);
            found = NULL;
        }
    }
    free(own);
    return found;
}
