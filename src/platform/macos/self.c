#define _DARWIN_C_SOURCE
#include "platform/posix/self.h"

#include <dlfcn.h>
#include <stdlib.h>

char *self_file(void)
{
    static const char landmark = 0;
    Dl_info image;
    return dladdr(&landmark, &image) != 0 ? realpath(image.dli_fname, NULL) : NULL;
}

/* macOS does not enforce a limit on the address space, which is all that this serves. */
uint64_t self_mapped_bytes(void)
{
    return UINT64_MAX / 2;
}
