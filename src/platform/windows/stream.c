#include "platform/stream.h"

#include "platform/windows/system.h"

#include <io.h>

/* _isatty would say so of any device, NUL included. */
bool stream_is_terminal(FILE *stream)
{
    DWORD mode = 0;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the C library gives handles as numbers. */
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode);
}

/* A new file takes its folder's. */
void stream_set_permissions(FILE *stream, uint32_t permissions)
{
    (void)stream;
    (void)permissions;
}

bool stream_sync(FILE *stream)
{
    return _commit(_fileno(stream)) == 0;
}
