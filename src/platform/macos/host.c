#define _DARWIN_C_SOURCE
#include "platform/host.h"

#include <stdio.h>
#include <sys/sysctl.h>

static void put_fact(const char *prefix, const char *key, char *name, size_t size)
{
    char value[128] = "";
    size_t length = sizeof value - 1;
    (void)sysctlbyname(key, value, &length, NULL, 0);
    (void)snprintf(name, size, "%s%s", prefix, value);
}

void host_system_name(char *name, size_t size)
{
    put_fact("macOS ", "hw.machine", name, size);
}

void host_cpu_name(char *name, size_t size)
{
    put_fact("", "machdep.cpu.brand_string", name, size);
}
