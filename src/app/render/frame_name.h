#ifndef HITHER_APP_RENDER_FRAME_NAME_H
#define HITHER_APP_RENDER_FRAME_NAME_H

#include <stdint.h>

/* The file for one of `count` frames. The number replaces a %d or %04d in the last part of
 * `pattern`, or else, unless there is one frame only, goes before the extension: film-0007.png.
 * "-" stays as it is. Free the result; NULL means out of memory. */
char *frame_name(const char *pattern, int32_t index, int32_t count);

#endif
