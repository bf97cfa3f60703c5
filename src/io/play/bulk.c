/* The renderer does not know its textures' names, so its errors get them here. */
#include "base/error.h"
#include "io/play/opened.h"

void texture_bulk_include(texture_bulk *largest, const texture_bulk *other)
{
    if (other->width * other->height > largest->width * largest->height) {
        *largest = *other;
    }
}

void texture_bulk_blame(const texture_bulk *largest, hi_error *error)
{
    if (error != NULL && error->status == HI_ERROR_MEMORY && largest->name[0] != '\0') {
        const hi_error cause = *error;
        error_set(error, HI_ERROR_MEMORY, "%s; the largest texture is %s, of %dx%d pixels",
                  cause.message, largest->name, largest->width, largest->height);
    }
}
