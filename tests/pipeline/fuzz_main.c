/* See tools/fuzz. */
#include "pipeline/script.h"

#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (run_script(bytes, size) == SCRIPT_DIFFERS) {
        (void)fputs("the picture depends on the instruction set or on a shortcut\n", stderr);
        abort();
    }
    return 0;
}
