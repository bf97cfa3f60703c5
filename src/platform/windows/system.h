/* Windows' own header, and the translation of its names and errors into the platform's. */
#ifndef HITHER_PLATFORM_WINDOWS_SYSTEM_H
#define HITHER_PLATFORM_WINDOWS_SYSTEM_H

#define WIN32_LEAN_AND_MEAN
#include <stdbool.h>
#include <stdio.h>
#include <windows.h>

/* These return a string to be freed, or NULL with errno set. */
wchar_t *wide_from_utf8(const char *text);
char *utf8_from_wide(const wchar_t *text);
/* Absolute, and in the form that has no limit on its length. */
wchar_t *wide_file_name(const char *name);
/* Undoes that form, and turns the backslashes. */
char *portable_file_name(const wchar_t *name);

/* Sets errno from GetLastError, and returns false. */
bool system_failed(void);
/* Shares the file with everyone, as other systems do. INVALID_HANDLE_VALUE sets errno. */
HANDLE open_by_name(const char *name, DWORD access, DWORD disposition, DWORD flags);
/* Takes the handle over. `mode` is "rb" or "wb". */
FILE *stream_from_handle(HANDLE handle, const char *mode);

#endif
