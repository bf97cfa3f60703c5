#include "platform/cores.h"

#include "platform/windows/system.h"

/* Those of one processor group, which is 64 at most. */
int32_t usable_cores(void)
{
    DWORD_PTR allowed = 0, present = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    return allowed != 0 ? __builtin_popcountll(allowed) : (int32_t)GetActiveProcessorCount(0);
}
