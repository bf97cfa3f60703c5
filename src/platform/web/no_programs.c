/* A page can neither find another program nor start one. */
#include "platform/companion.h"
#include "platform/spawned.h"

#include <errno.h>

char *companion_override(const char *variable)
{
    (void)variable;
    return NULL;
}

char *companion_find(const char *const *names)
{
    (void)names;
    return NULL;
}

bool spawn_start(const char *program, spawned *child)
{
    (void)program;
    (void)child;
    errno = ENOSYS;
    return false;
}

void spawn_stop(spawned *child)
{
    (void)child;
}

ptrdiff_t spawn_send(spawned *child, const void *bytes, size_t size)
{
    (void)child;
    (void)bytes;
    (void)size;
    return SPAWN_CLOSED;
}

ptrdiff_t spawn_receive(spawned *child, void *bytes, size_t size)
{
    return spawn_send(child, bytes, size);
}
