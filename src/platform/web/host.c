#include "platform/host.h"

#include <stdio.h>

void host_system_name(char *name, size_t size)
{
    (void)snprintf(name, size, "WebAssembly");
}

/* A browser does not tell. */
void host_cpu_name(char *name, size_t size)
{
    (void)snprintf(name, size, "unknown CPU");
}
