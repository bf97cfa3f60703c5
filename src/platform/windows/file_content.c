/* Files are always read, since the program that saves one could not replace it while mapped. */
#include "platform/file_content.h"

#include "platform/file.h"
#include "platform/windows/system.h"

#include <errno.h>
#include <stdlib.h>

enum { LARGEST_READ = 1 << 30 };

static bool read_to_end(HANDLE file, size_t expected, file_content *content)
{
    for (size_t capacity = 0;;) {
        if (content->size == capacity) {
            capacity = (capacity > 0 ? capacity * 2 : expected) + 65536;
            void *grown = realloc(content->storage, capacity);
            if (grown == NULL) {
                errno = ENOMEM;
                return false;
            }
            content->bytes = content->storage = grown;
        }
        const size_t room = capacity - content->size;
        DWORD got = 0;
        if (!ReadFile(file, (uint8_t *)content->storage + content->size,
                      room < LARGEST_READ ? (DWORD)room : LARGEST_READ, &got, NULL)) {
            return GetLastError() == ERROR_BROKEN_PIPE || system_failed();
        }
        if (got == 0) {
            return true;
        }
        content->size += got;
    }
}

static bool load(HANDLE file, file_content *content)
{
    if (GetFileType(file) == FILE_TYPE_CHAR) {
        errno = ENODEV;
        return false;
    }
    LARGE_INTEGER size = {0};
    GetFileSizeEx(file, &size);
    return read_to_end(file, (size_t)size.QuadPart, content);
}

bool file_content_load(const char *name, file_content *content)
{
    *content = (file_content){0};
    HANDLE file = open_by_name(name, GENERIC_READ, OPEN_EXISTING, FILE_FLAG_SEQUENTIAL_SCAN);
    if (file == INVALID_HANDLE_VALUE) {
        const int cause = errno;
        file_facts facts;
        errno = cause == EACCES && file_examine(name, &facts) && facts.is_folder ? EISDIR : cause;
        return false;
    }
    const bool ok = load(file, content);
    CloseHandle(file);
    if (!ok) {
        file_content_release(content);
    }
    return ok;
}

void file_content_release(file_content *content)
{
    free(content->storage);
    *content = (file_content){0};
}
