/* Prototypes for the instruction set that is being compiled. */
#ifndef HITHER_KERNELS_DECLARE_H
#define HITHER_KERNELS_DECLARE_H

#include "kernels/kernels.h"
#include "kernels/vector/vector.h"

#define KERNEL_PROTOTYPE(name) name##_kernel KERNEL(name);
FOR_EACH_KERNEL(KERNEL_PROTOTYPE)

#endif
