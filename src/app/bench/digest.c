#include "app/bench/digest.h"

#include <string.h>

#define FNV_PRIME UINT64_C(0x100000001B3)

/* The low `count` bytes of `word`, highest first. */
static digest add_bytes(digest sum, uint64_t word, int count)
{
    for (int shift = 8 * (count - 1); shift >= 0; shift -= 8)
        sum = (sum ^ (word >> shift & 255)) * FNV_PRIME;
    return sum;
}

digest digest_frame(digest sum, const hi_target *frame)
{
    const size_t width = (size_t)frame->width;
    const size_t pitch = frame->pitch != 0 ? frame->pitch : 4 * width;
    for (size_t y = 0; y < (size_t)frame->height; y++) {
        const uint8_t *row = (const uint8_t *)frame->pixels + y * pitch;
        for (size_t x = 0; x < width; x++) {
            uint32_t pixel;
            memcpy(&pixel, row + 4 * x, sizeof pixel);
            sum = add_bytes(sum, pixel, 3);
        }
    }
    return sum;
}

digest digest_view(digest sum, const hi_mat4 *view)
{
    for (int i = 0; i < 16; i++) {
        uint64_t bits;
        memcpy(&bits, &view->m[i / 4][i % 4], sizeof bits);
        sum = add_bytes(sum, bits, 8);
    }
    return sum;
}
