/* Filling in the caller's hi_error. Header-only, so that the program can use it too. */
#ifndef HITHER_BASE_ERROR_H
#define HITHER_BASE_ERROR_H

#include "base/format.h"

#include <hither/base.h>
#include <stdarg.h>
#include <stdio.h>

/* Returns `status`, so that a failure is one statement. `error` may be NULL. */
PRINTF_LIKE(3, 4)
static inline hi_status error_set(hi_error *error, hi_status status, const char *format, ...)
{
    if (error != NULL) {
        va_list arguments;
        va_start(arguments, format);
        error->status = status;
        (void)vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return status;
}

static inline hi_status error_no_memory(hi_error *error)
{
    error_set(error, HI_ERROR_MEMORY, "out of memory");
    return HI_ERROR_MEMORY;
}

#endif
