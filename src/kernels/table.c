#include "kernels/declare.h"

#define KERNEL_ENTRY(name) KERNEL(name),

const kernel_table KERNEL(kernels) = {FOR_EACH_KERNEL(KERNEL_ENTRY)};
