#include "io/image/read.h"

#include "io/file/binary.h"
#include "io/file/input_file.h"
#include "io/image/decoders.h"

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
