#include "platform/windows/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define LONG_FORM L"\\\\?\\"
#define LONG_FORM_OF_SHARE L"\\\\?\\UNC"
enum { LONG_FORM_LENGTH = 4, SHARE_FORM_LENGTH = 7 };

static int errno_for(DWORD code)
{
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
    case ERROR_COMMITMENT_LIMIT:
        return ENOMEM;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_INVALID_NAME:
        return EINVAL;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_BAD_EXE_FORMAT:
        return ENOEXEC;
    default:
        return EIO;
    }
}

bool system_failed(void)
{
    errno = errno_for(GetLastError());
    return false;
}

static void *allocate_text(size_t count, size_t size)
{
    void *text = count > 0 ? calloc(count, size) : NULL;
    if (text == NULL) {
        errno = count > 0 ? ENOMEM : errno_for(GetLastError());
    }
    return text;
}

wchar_t *wide_from_utf8(const char *text)
{
    const int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    wchar_t *wide = allocate_text((size_t)count, sizeof *wide);
    if (wide != NULL) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    }
    return wide;
}

char *utf8_from_wide(const wchar_t *text)
{
    const int count = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = allocate_text((size_t)count, 1);
    if (narrow != NULL) {
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, count, NULL, NULL);
    }
    return narrow;
}

/* `name` has room for the longer prefix. A device, such as \\.\NUL, stays as it is. */
static void put_in_long_form(wchar_t *name)
{
    const bool is_remote = name[0] == L'\\' && name[1] == L'\\';
    if (is_remote && (name[2] == L'?' || name[2] == L'.')) {
        return;
    }
    const size_t prefix = is_remote ? SHARE_FORM_LENGTH : LONG_FORM_LENGTH;
    memmove(name + prefix, name + is_remote, (wcslen(name + is_remote) + 1) * sizeof *name);
    memcpy(name, is_remote ? LONG_FORM_OF_SHARE : LONG_FORM, prefix * sizeof *name);
}

wchar_t *wide_file_name(const char *name)
{
    wchar_t *given = wide_from_utf8(name);
    const DWORD count = given != NULL ? GetFullPathNameW(given, 0, NULL, NULL) : 0;
    wchar_t *full = allocate_text(count > 0 ? count + SHARE_FORM_LENGTH : 0, sizeof *full);
    if (full != NULL) {
        GetFullPathNameW(given, count, full, NULL);
        put_in_long_form(full);
    }
    free(given);
    return full;
}

char *portable_file_name(const wchar_t *name)
{
    const bool is_remote = wcsncmp(name, LONG_FORM_OF_SHARE, SHARE_FORM_LENGTH) == 0;
    const bool is_long = wcsncmp(name, LONG_FORM, LONG_FORM_LENGTH) == 0;
    char *narrow = utf8_from_wide(
        name + (is_remote ? SHARE_FORM_LENGTH - 1 : (is_long ? LONG_FORM_LENGTH : 0)));
    for (char *at = narrow; at != NULL && *at != '\0'; at++) {
        *at = (char)(*at == '\\' || (is_remote && at == narrow) ? '/' : *at);
    }
    return narrow;
}

HANDLE open_by_name(const char *name, DWORD access, DWORD disposition, DWORD flags)
{
    wchar_t *wide = wide_file_name(name);
    if (wide == NULL) {
        return INVALID_HANDLE_VALUE;
    }
    HANDLE file = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, disposition, flags, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        system_failed();
    }
    free(wide);
    return file;
}

FILE *stream_from_handle(HANDLE handle, const char *mode)
{
    if (handle == INVALID_HANDLE_VALUE) {
        return NULL;
    }
    const int descriptor = _open_osfhandle((intptr_t)handle, _O_BINARY);
    FILE *stream = descriptor >= 0 ? _fdopen(descriptor, mode) : NULL;
    if (descriptor < 0) {
        CloseHandle(handle);
    } else if (stream == NULL) {
        _close(descriptor);
    }
    return stream;
}
