#include "kernels/declare.h"

#define KERNEL_ENTRY(name) KERNEL(name),

#ifdef HAS_RECORD_LOADS
#define KEEPS_RECORDS true
#else
#define KEEPS_RECORDS false
#endif

const kernel_table KERNEL(kernels) = {FOR_EACH_KERNEL(KERNEL_ENTRY) KEEPS_RECORDS};
