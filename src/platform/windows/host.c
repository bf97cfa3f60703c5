#include "platform/host.h"

#include "platform/windows/system.h"

void host_system_name(char *name, size_t size)
{
    (void)snprintf(name, size, "Windows x86_64");
}

void host_cpu_name(char *name, size_t size)
{
    char stored[128];
    DWORD length = sizeof stored;
    const LSTATUS status =
        RegGetValueA(HKEY_LOCAL_MACHINE, "HARDWARE\\DESCRIPTION\\System\\CentralProcessor\\0",
                     "ProcessorNameString", RRF_RT_REG_SZ, NULL, stored, &length);
    int kept = status == ERROR_SUCCESS ? (int)strlen(stored) : 0;
    while (kept > 0 && stored[kept - 1] == ' ') {
        kept--;
    }
    (void)snprintf(name, size, "%.*s", kept, stored);
}
