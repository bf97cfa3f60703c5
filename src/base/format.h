/* Has the compiler check a function's format against its arguments, which are counted from 1. */
#ifndef HITHER_BASE_FORMAT_H
#define HITHER_BASE_FORMAT_H

/* To MinGW's GCC, plain `printf` means Microsoft's, though it is the standard one that is linked.
 */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#endif

#endif
