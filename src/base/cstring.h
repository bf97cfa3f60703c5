/* What ISO C11 lacks for strings. Header-only, because the library has no use for it. */
#ifndef HITHER_BASE_CSTRING_H
#define HITHER_BASE_CSTRING_H

#include "base/format.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The next three return a string to free, or NULL if memory is short. */

static inline char *string_from_bytes(const char *bytes, size_t length)
{
    char *copy = malloc(length + 1);
    if (copy == NULL) {
        return NULL;
    }
    if (length > 0) {
        memcpy(copy, bytes, length);
    }
    copy[length] = '\0';
    return copy;
}

static inline char *string_copy(const char *text)
{
    return string_from_bytes(text, strlen(text));
}

PRINTF_LIKE(1, 2) static inline char *string_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length >= 0 ? malloc((size_t)length + 1) : NULL;
    if (text != NULL) {
        va_start(arguments, format);
        (void)vsnprintf(text, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    return text;
}

/* As strncmp, but for letter case. */
static inline int string_compare_start_caseless(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const int difference = tolower((unsigned char)a[i]) - tolower((unsigned char)b[i]);
        if (difference != 0 || a[i] == '\0') {
            return difference;
        }
    }
    return 0;
}

static inline int string_compare_caseless(const char *a, const char *b)
{
    return string_compare_start_caseless(a, b, SIZE_MAX);
}

static inline bool string_contains_caseless(const char *text, const char *part)
{
    const size_t length = strlen(part);
    while (string_compare_start_caseless(text, part, length) != 0) {
        if (*text++ == '\0') {
            return false;
        }
    }
    return true;
}

#endif
