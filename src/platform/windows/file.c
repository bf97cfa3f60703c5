#include "platform/file.h"

#include "platform/windows/system.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Windows counts from 1601, which in nanoseconds would not fit. */
#define TICKS_BEFORE_1970 UINT64_C(116444736000000000)
enum { NANOSECONDS_A_TICK = 100 };

static bool has_drive(const char *name)
{
    return isalpha((unsigned char)name[0]) && name[1] == ':';
}

size_t file_folder_length(const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && strchr("/\\", name[length - 1]) == NULL) {
        length--;
    }
    return length == 0 && has_drive(name) ? 2 : length;
}

bool file_is_rooted(const char *name)
{
    return name[0] == '/' || name[0] == '\\' || has_drive(name);
}

static uint64_t joined(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

/* A folder opens only with that flag. */
static HANDLE open_existing(const char *name, DWORD access)
{
    return open_by_name(name, access, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

bool file_examine(const char *name, file_facts *facts)
{
    HANDLE file = open_existing(name, FILE_READ_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE) {
        return false;
    }
    BY_HANDLE_FILE_INFORMATION known = {0};
    const bool is_on_disk = GetFileType(file) == FILE_TYPE_DISK;
    const bool ok = !is_on_disk || GetFileInformationByHandle(file, &known) || system_failed();
    CloseHandle(file);
    const bool is_folder = (known.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    const uint64_t ticks =
        joined(known.ftLastWriteTime.dwHighDateTime, known.ftLastWriteTime.dwLowDateTime);
    *facts = (file_facts){.regular = is_on_disk && !is_folder,
                          .is_folder = is_folder,
                          .modified = (int64_t)((ticks - TICKS_BEFORE_1970) * NANOSECONDS_A_TICK),
                          .size = joined(known.nFileSizeHigh, known.nFileSizeLow),
                          .volume = known.dwVolumeSerialNumber,
                          .serial = joined(known.nFileIndexHigh, known.nFileIndexLow)};
    return ok;
}

static bool allows(const char *name, DWORD access)
{
    HANDLE file = open_existing(name, access);
    return file != INVALID_HANDLE_VALUE && CloseHandle(file);
}

bool file_exists(const char *name)
{
    return allows(name, FILE_READ_ATTRIBUTES);
}

bool file_is_readable(const char *name)
{
    return allows(name, GENERIC_READ);
}

bool file_is_writable(const char *name)
{
    return allows(name, GENERIC_WRITE);
}

char *file_absolute_name(const char *name)
{
    wchar_t *wide = file_exists(name) ? wide_file_name(name) : NULL;
    char *absolute = wide != NULL ? portable_file_name(wide) : NULL;
    free(wide);
    return absolute;
}

/* The end of the whole chain of links, if that exists. */
char *file_link_target(const char *name)
{
    enum { LONGEST_NAME = 32768 };
    wchar_t *wide = wide_file_name(name), target[LONGEST_NAME];
    const DWORD kind = wide != NULL ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    const bool may_be_link =
        kind != INVALID_FILE_ATTRIBUTES && (kind & FILE_ATTRIBUTE_REPARSE_POINT);
    HANDLE file = may_be_link ? open_existing(name, FILE_READ_ATTRIBUTES) : INVALID_HANDLE_VALUE;
    DWORD length = 0;
    if (file != INVALID_HANDLE_VALUE) {
        length = GetFinalPathNameByHandleW(file, target, LONGEST_NAME, 0);
        CloseHandle(file);
    }
    /* A file that is kept in the cloud has that attribute too, and leads to itself. */
    const bool is_link = length > 0 && length < LONGEST_NAME && wcscmp(target, wide) != 0;
    free(wide);
    errno = EINVAL;
    return is_link ? portable_file_name(target) : NULL;
}

/* Such names are devices here, and so are written in place anyway. */
bool file_is_stream_alias(const char *name)
{
    (void)name;
    return false;
}

FILE *file_create(const char *name)
{
    return stream_from_handle(open_by_name(name, GENERIC_WRITE, CREATE_ALWAYS, 0), "wb");
}

FILE *file_create_new(const char *name)
{
    return stream_from_handle(open_by_name(name, GENERIC_WRITE, CREATE_NEW, 0), "wb");
}

static bool move(const char *from, const char *to, DWORD flags)
{
    wchar_t *source = wide_file_name(from), *target = wide_file_name(to);
    const bool ok =
        source != NULL && target != NULL && (MoveFileExW(source, target, flags) || system_failed());
    free(source);
    free(target);
    return ok;
}

bool file_rename(const char *from, const char *to)
{
    return move(from, to, MOVEFILE_REPLACE_EXISTING);
}

bool file_rename_new(const char *from, const char *to)
{
    return move(from, to, 0);
}

bool file_remove(const char *name)
{
    wchar_t *wide = wide_file_name(name);
    const bool ok = wide != NULL && (DeleteFileW(wide) || system_failed());
    free(wide);
    return ok;
}
