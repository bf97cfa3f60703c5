#include "app/bench/machine.h"

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#if defined(__clang__)
#define COMPILER __VERSION__
#else
#define COMPILER "gcc " __VERSION__
#endif

#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define OPTIMIZED true
#else
#define OPTIMIZED false
#endif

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

machine machine_describe(void)
{
    machine found = {.compiler = COMPILER, .optimized = OPTIMIZED};
    struct utsname names = {.machine = "unknown"};
    uname(&names);
    snprintf(found.system, sizeof found.system, "%s %s", names.sysname, names.machine);

    read_cpu_field("model name", found.cpu, sizeof found.cpu);
    if (found.cpu[0] == '\0') {
        /* ARM kernels give only the numbers of the maker and the design. */
        char maker[16], part[16];
        read_cpu_field("CPU implementer", maker, sizeof maker);
        read_cpu_field("CPU part", part, sizeof part);
        snprintf(found.cpu, sizeof found.cpu, part[0] != '\0' ? "%s %s %s" : "%s%s%s",
                 names.machine, maker, part);
    }
    return found;
}
