/* One program for all targets; HITHER_FUZZ_TARGET picks one. See tools/fuzz. */
#include "fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const fuzz_target *chosen_target(void)
{
    const char *name = getenv("HITHER_FUZZ_TARGET");
    for (int i = 0; name != NULL && i < fuzz_target_count; i++) {
        if (strcmp(fuzz_targets[i].name, name) == 0) {
            return &fuzz_targets[i];
        }
    }
    (void)fputs("HITHER_FUZZ_TARGET names no target\n", stderr);
    _Exit(EXIT_FAILURE);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    chosen_target()->run(bytes, size);
    return 0;
}
