#include "io/image/image.h"

#include "base/error.h"
#include "io/file/binary.h"
#include "io/file/input_file.h"
#include "io/image/decoders.h"

#include <hither/scene.h>
#include <stdlib.h>

bool image_fail(const char *name, const char *cause, hi_error *error)
{
    error_set(error, HI_ERROR_ARGUMENT, "%s: %s", name, cause);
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
    result->rgba = malloc(image_byte_count(result));
    if (result->rgba == NULL) {
        error_set(error, HI_ERROR_MEMORY, "%s: out of memory", name);
    }
    return result->rgba != NULL;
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

static bool decode(const encoded_image *file, image *result, hi_error *error)
{
    if (binary_starts_with(file->bytes, file->size, "\x89PNG")) {
        return image_decode_png(file, result, error);
    }
    if (binary_starts_with(file->bytes, file->size, "\xFF\xD8\xFF")) {
        return image_decode_jpeg(file, result, error);
    }
    if (image_is_for_sdl(file)) {
        return image_decode_with_sdl(file, result, error);
    }
    if (image_is_tga(file)) {
        return image_decode_tga(file, result, error);
    }
    return image_fail(file->name, "not a PNG, JPEG, TGA, BMP, GIF, WebP, TIFF or PNM image", error);
}

bool image_decode(const char *name, const uint8_t *bytes, size_t size, image *result,
                  hi_error *error)
{
    *result = (image){0};
    const bool ok = decode(&(encoded_image){name, bytes, size}, result, error);
    if (!ok) {
        image_free(result);
    }
    return ok;
}

bool image_read(const char *file, image *result, hi_error *error)
{
    input_file input;
    *result = (image){0};
    const bool ok = input_file_open(file, &input, error) &&
                    image_decode(file, input.bytes, input.size, result, error);
    input_file_close(&input);
    return ok;
}

void image_free(image *picture)
{
    free(picture->rgba);
    *picture = (image){0};
}
