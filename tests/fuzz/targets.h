/* The fuzz targets. libFuzzer and the seeded mutation test both call these. Each aborts if the
 * parser accepts something unfit to draw, or refuses without a one-line reason. */
#ifndef HITHER_TESTS_FUZZ_TARGETS_H
#define HITHER_TESTS_FUZZ_TARGETS_H

#include <hither/base.h>

typedef struct fuzz_target {
    const char *name; /* Also that of its folder in seeds/. */
    /* Returns whether the input was accepted. */
    bool (*run)(const uint8_t *bytes, size_t size);
} fuzz_target;

extern const fuzz_target fuzz_targets[];
extern const int fuzz_target_count;

#endif
