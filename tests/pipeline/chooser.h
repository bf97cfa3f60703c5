/* The stream of choices that a random scene is made from. */
#ifndef HITHER_TESTS_PIPELINE_CHOOSER_H
#define HITHER_TESTS_PIPELINE_CHOOSER_H

#include "base/random.h"

#include <hither/hither.h>

/* Choices come from the script while it lasts, and then from the seed. A script may also name any
 * double at all, which is how a fuzzer reaches huge, tiny and non-finite values. */
typedef struct chooser {
    random_state random;
    const uint8_t *script;
    size_t script_size;
    bool is_physical; /* Also chooses all that physically based shading has. */
} chooser;

int32_t choose(chooser *choices, int32_t low, int32_t high);
double choose_real(chooser *choices, double low, double high);
hi_vec3 choose_vector(chooser *choices, double low, double high);
hi_color choose_color(chooser *choices, double low, double high);
bool one_in(chooser *choices, int32_t odds);

#endif
