#include "io/image/image.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/image/decoders.h"

#include <hither/scene.h>

bool image_fail(const char *name, const char *cause, hi_error *error)
{
    error_set(error, HI_ERROR_ARGUMENT, "%s: %s", name, cause);
    return false;
}

bool image_no_memory(const char *name, int64_t width, int64_t height, hi_error *error)
{
    error_set(error, HI_ERROR_MEMORY, "%s: out of memory for its %lldx%lld pixels", name,
              (long long)width, (long long)height);
    return false;
}

bool image_allocate(const char *name, int64_t width, int64_t height, image *result, hi_error *error)
{
    if (width < 1 || height < 1 || width > HI_MAX_TEXTURE_SIZE || height > HI_MAX_TEXTURE_SIZE) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: the image is %lldx%lld; a side may be 1 to %d",
                  name, (long long)width, (long long)height, HI_MAX_TEXTURE_SIZE);
        return false;
    }
    *result = (image){.width = (int32_t)width, .height = (int32_t)height};
    /* Huge pages: faulting small ones in takes a third as long as decoding a JPEG into them. */
    result->rgba = memory_allocate(image_byte_count(result), 1);
    return result->rgba != NULL || image_no_memory(name, width, height, error);
}

void image_ignore_unused_alpha(image *picture)
{
    const size_t size = image_byte_count(picture);
    for (size_t at = 3; at < size; at += 4) {
        if (picture->rgba[at] != 0) {
            return;
        }
    }
    for (size_t at = 3; at < size; at += 4) {
        picture->rgba[at] = 0xFF;
    }
}

void image_free(image *picture)
{
    memory_release(picture->rgba);
    *picture = (image){0};
}
