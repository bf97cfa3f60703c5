#include "app/bench/machine.h"

#include "platform/host.h"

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

machine machine_describe(void)
{
    machine found = {.compiler = COMPILER, .optimized = OPTIMIZED};
    host_system_name(found.system, sizeof found.system);
    host_cpu_name(found.cpu, sizeof found.cpu);
    return found;
}
