/* A fingerprint of frames: 64-bit FNV-1a over the red, green and blue bytes in row order. Recorded
 * digests depend on it, so it never changes. */
#ifndef HITHER_APP_BENCH_DIGEST_H
#define HITHER_APP_BENCH_DIGEST_H

#include <hither/render.h>
#include <inttypes.h>

typedef uint64_t digest;

#define DIGEST_START UINT64_C(0xCBF29CE484222325)
#define DIGEST_FORMAT "%016" PRIx64

/* Continues `sum` over one more frame. */
digest digest_frame(digest sum, const hi_target *frame);
/* Continues `sum` over a camera, in a way that does not depend on byte order. */
digest digest_view(digest sum, const hi_mat4 *view);

#endif
