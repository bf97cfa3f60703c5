/* Errors, the version, and the conventions that every Hither header shares.
 *
 * Descriptors  A struct whose name ends in _desc is read during the call and never kept. Start
 *              from all zeros: zero is each field's default.
 * Growth       Later releases take their new fields out of `reserved`, so leave it zero in every
 *              struct that has one. A struct without one never changes.
 * Errors       A call that can fail takes an hi_error, which may be NULL, and returns NULL or a
 *              status other than HI_OK. A failed call changes nothing and leaks nothing.
 * Threads      The library has no global mutable state. It never prints and never exits.
 * Enumerations Later releases may append values.
 */
#ifndef HITHER_BASE_H
#define HITHER_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* windows.h defines `near` and `far` as nothing, which would erase the fields of those names.
 * Include it first, and they are set free here. Its own headers use the capital forms. */
#if defined(_WIN32) && defined(near) && defined(far)
#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define HI_VISIBLE __attribute__((visibility("default")))
#else
#define HI_VISIBLE
#endif

#ifdef __cplusplus
#define HI_API extern "C" HI_VISIBLE
#else
#define HI_API HI_VISIBLE
#endif

typedef enum hi_status {
    HI_OK = 0,
    HI_ERROR_ARGUMENT,    /* The message names the parameter. */
    HI_ERROR_MEMORY,      /* An allocation failed, or a thread could not be started. */
    HI_ERROR_UNSUPPORTED, /* The CPU lacks the instruction set, or hither-io its decoder. */
} hi_status;

typedef struct hi_error {
    hi_status status;
    char message[508]; /* One line of UTF-8 with no full stop. */
} hi_error;

/* Channels run from 0 to 1 and multiply as stored, with no gamma. Lights may exceed 1. */
typedef struct hi_color {
    double r, g, b;
} hi_color;

/* Pixels, from the top left corner. */
typedef struct hi_rect {
    int32_t x, y, width, height;
} hi_rect;

/* "MAJOR.MINOR.PATCH" of the library in use. */
HI_API const char *hi_version(void);

#endif
