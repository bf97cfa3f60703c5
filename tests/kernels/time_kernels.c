/* Prints how long each kernel takes on the kernel check's input, in each instruction set. */
#include "kernels/trial.h"

#include <stdio.h>

#define SEEDS 1024

int main(void)
{
    kernel_times times[LAST_ISA + 1] = {0};
    bool agreed = true;
    printf("%-16s", "ns a call");
    for (hi_isa isa = HI_ISA_SCALAR; isa <= LAST_ISA; isa++) {
        for (uint64_t seed = 0; seed < SEEDS && hi_isa_available(isa); seed++) {
            agreed &=
                check_kernels(kernels_for(isa), seed, &times[HI_ISA_BEST], &times[isa]) == NULL;
        }
        printf("%10s", hi_isa_name(isa));
    }
    for (int32_t kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        printf("\n%-16s", kernel_name(kernel));
        for (const kernel_times *set = times + HI_ISA_SCALAR; set <= times + LAST_ISA; set++) {
            if (set->calls[kernel] > 0) {
                printf("%10.0f", (double)set->nanoseconds[kernel] / (double)set->calls[kernel]);
            } else {
                printf("%10s", "-");
            }
        }
    }
    puts(agreed ? "" : "\nThe sets do not agree.");
    return agreed ? 0 : 1;
}
