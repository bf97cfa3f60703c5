/* A small seeded generator (SplitMix64), the same on every machine. */
#ifndef HITHER_BASE_RANDOM_H
#define HITHER_BASE_RANDOM_H

#include <stdint.h>

/* Any value is a good seed. C leaves the order of function arguments open, so draw numbers in
 * separate statements wherever the result must not depend on the compiler. */
typedef struct random_state {
    uint64_t seed;
} random_state;

static inline uint64_t random_bits(random_state *state)
{
    uint64_t bits = state->seed += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* Both ends included. */
static inline int32_t random_int(random_state *state, int32_t low, int32_t high)
{
    const uint64_t span = (uint64_t)((int64_t)high - low) + 1;
    return (int32_t)(low + (int64_t)(random_bits(state) % span));
}

static inline double random_real(random_state *state, double low, double high)
{
    return low + (high - low) * ((double)(random_bits(state) >> 11) * 0x1p-53);
}

#endif
