#define _GNU_SOURCE
#include "platform/stream.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

bool stream_is_terminal(FILE *stream)
{
    return isatty(fileno(stream)) == 1;
}

void stream_set_permissions(FILE *stream, uint32_t permissions)
{
    (void)fchmod(fileno(stream), (mode_t)permissions);
}

bool stream_sync(FILE *stream)
{
    return fsync(fileno(stream)) == 0 || errno == EINVAL;
}
