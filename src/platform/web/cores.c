#include "platform/cores.h"

#include <emscripten/threading.h>

/* Every thread is a worker that is started beforehand, and src/app/page/meson.build counts on this
 * limit. */
enum { MOST_WEB_CORES = 8 };

int32_t usable_cores(void)
{
    const int32_t cores = emscripten_has_threading_support() ? emscripten_num_logical_cores() : 1;
    return cores < 1 ? 1 : (cores < MOST_WEB_CORES ? cores : MOST_WEB_CORES);
}
