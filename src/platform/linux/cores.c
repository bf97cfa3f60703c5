#define _GNU_SOURCE
#include "platform/cores.h"

#include "platform/linux/cores.h"
#include "platform/linux/cpu_quota.h"

#include <sched.h>
#include <unistd.h>

static int32_t allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int32_t)online : 1;
}

/* Threads beyond the quota spend it early in each period, and then all are stopped for the rest. */
int32_t usable_cores_under(const char *root)
{
    const int32_t allowed = allowed_cores(), granted = cpu_quota_cores(root);
    return allowed < granted ? allowed : granted;
}

int32_t usable_cores(void)
{
    return usable_cores_under("");
}
