/* The share of the CPUs that Linux's control groups grant this process. */
#ifndef HITHER_PLATFORM_LINUX_CPU_QUOTA_H
#define HITHER_PLATFORM_LINUX_CPU_QUOTA_H

#include <stdint.h>

#define CPU_QUOTA_NONE INT32_MAX

/* The tightest quota on the process's group and those above it, in cores, rounded up. What cannot
 * be read sets no limit. `root` goes before every path: "" for the real system. */
int32_t cpu_quota_cores(const char *root);

#endif
