#include "io/image/image.h"

#include "base/error.h"
#include "io/file/input_file.h"
#include "io/image/decoders.h"

#include <hither/scene.h>
#include <stdlib.h>
#include <string.h>

enum { TGA_HEADER_SIZE = 18 };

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

static bool starts_with(const encoded_image *file, const char *signature)
{
    const size_t length = strlen(signature);
    return file->size >= length && memcmp(file->bytes, signature, length) == 0;
}

static bool could_be_tga(const encoded_image *file)
{
    if (file->size < TGA_HEADER_SIZE) {
        return false;
    }
    const int has_palette = file->bytes[1];
    const int kind_without_compression = file->bytes[2] & ~8;
    return has_palette <= 1 && kind_without_compression >= 1 && kind_without_compression <= 3;
}

static bool decode(const encoded_image *file, image *result, hi_error *error)
{
    static const char *const other_signatures[] = {"BM", "GIF8", "RIFF", "II*", "MM", "P1",
                                                   "P2", "P3",   "P4",   "P5",  "P6"};
    if (starts_with(file, "\x89PNG")) {
        return image_decode_png(file, result, error);
    }
    if (starts_with(file, "\xFF\xD8\xFF")) {
        return image_decode_jpeg(file, result, error);
    }
    for (size_t i = 0; i < sizeof other_signatures / sizeof *other_signatures; i++) {
        if (starts_with(file, other_signatures[i])) {
            return image_decode_with_sdl(file, false, result, error);
        }
    }
    if (could_be_tga(file)) {
        return image_decode_with_sdl(file, true, result, error);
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
