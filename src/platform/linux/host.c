#define _GNU_SOURCE
#include "platform/host.h"

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

/* The value on the first line that starts with `key`; empty if there is none. */
static void read_cpu_field(const char *key, char *value, size_t size)
{
    value[0] = '\0';
    FILE *stream = fopen("/proc/cpuinfo", "r");
    if (stream == NULL)
        return;
    char line[256];
    while (value[0] == '\0' && fgets(line, sizeof line, stream) != NULL) {
        const char *colon = strstr(line, ": ");
        if (colon != NULL && strncmp(line, key, strlen(key)) == 0)
            snprintf(value, size, "%.*s", (int)strcspn(colon + 2, "\n"), colon + 2);
    }
    fclose(stream);
}

static struct utsname system_names(void)
{
    struct utsname names = {.machine = "unknown"};
    uname(&names);
    return names;
}

void host_system_name(char *name, size_t size)
{
    const struct utsname names = system_names();
    snprintf(name, size, "%s %s", names.sysname, names.machine);
}

void host_cpu_name(char *name, size_t size)
{
    read_cpu_field("model name", name, size);
    if (name[0] != '\0')
        return;
    /* ARM kernels give only the numbers of the maker and the design. */
    char maker[16], part[16];
    read_cpu_field("CPU implementer", maker, sizeof maker);
    read_cpu_field("CPU part", part, sizeof part);
    const struct utsname names = system_names();
    snprintf(name, size, part[0] != '\0' ? "%s %s %s" : "%s%s%s", names.machine, maker, part);
}
