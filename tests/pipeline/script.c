#include "pipeline/script.h"

#include "pipeline/random_scene.h"

#include <stdlib.h>

static uint64_t digest_with(const random_scene *built, hi_isa isa, uint32_t disabled_shortcuts)
{
    /* Of the exact size, so that a sanitizer sees any stray pixel. */
    const hi_target *target = &built->frame.target;
    uint32_t *pixels = calloc((size_t)target->width * (size_t)target->height, sizeof *pixels);
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = 1}, NULL);
    if (pixels == NULL || renderer == NULL) {
        abort();
    }
    const uint64_t digest = random_scene_digest(built, renderer, disabled_shortcuts, pixels);
    hi_renderer_destroy(renderer);
    free(pixels);
    return digest;
}

script_outcome run_script(const uint8_t *bytes, size_t size)
{
    random_scene built;
    const uint8_t seed = size > 0 ? bytes[size - 1] : 0;
    random_scene_build(&built, &(chooser){{seed}, bytes, size, seed % 2 == 1});
    const uint64_t quick = digest_with(&built, HI_ISA_BEST, 0);
    const uint64_t plain = digest_with(&built, HI_ISA_SCALAR, UINT32_MAX);
    hi_scene_destroy(built.scene);
    if (quick != plain) {
        return SCRIPT_DIFFERS;
    }
    return quick == 0 ? SCRIPT_REFUSED : SCRIPT_DRAWN;
}
