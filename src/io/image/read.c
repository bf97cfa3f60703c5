#include "io/image/read.h"

#include "base/error.h"
#include "io/file/binary.h"
#include "io/file/input_file.h"
#include "io/image/metadata.h"

/* NULL if it is none that is known. */
static const char *unread_format(const encoded_image *file)
{
    static const struct {
        size_t at;
        const char *signature, *name;
    } formats[] = {
        {0, "DDS ", "DDS"},         {0, "\xABKTX 2", "KTX2"},   {0, "\xABKTX", "KTX"},
        {0, "v/1\x01", "OpenEXR"},  {0, "8BPS", "PSD"},         {0, "sB", "Basis"},
        {0, "#?R", "Radiance HDR"}, {0, "PF\n", "PFM"},         {0, "Pf\n", "PFM"},
        {0, "P7\n", "PAM"},         {4, "ftypavi", "AVIF"},     {4, "ftyphei", "HEIC"},
        {4, "JXL ", "JPEG XL"},     {0, "\xFF\x0A", "JPEG XL"}, {4, "jP  ", "JPEG 2000"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        const size_t at = formats[i].at;
        if (file->size > at &&
            binary_starts_with(file->bytes + at, file->size - at, formats[i].signature)) {
            return formats[i].name;
        }
    }
    return NULL;
}

static bool decode(const encoded_image *file, image *result, hi_error *error)
{
    if (binary_starts_with(file->bytes, file->size, "\x89PNG")) {
        return image_decode_png(file, result, error);
    }
    if (binary_starts_with(file->bytes, file->size, "\xFF\xD8\xFF")) {
        return image_decode_jpeg(file, result, error);
    }
    if (image_is_pnm(file)) {
        return image_decode_pnm(file, result, error);
    }
    if (image_is_for_sdl(file)) {
        return image_decode_with_sdl(file, result, error);
    }
    if (image_is_tga(file)) {
        return image_decode_tga(file, result, error);
    }
    const char *format = unread_format(file);
    if (format != NULL) {
        error_set(error, HI_ERROR_ARGUMENT, "%s: %s images are not read (save it as PNG)",
                  file->name, format);
        return false;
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

const char *image_omission(const uint8_t *bytes, size_t size, bool heeds_color_space)
{
    const image_metadata stated = image_metadata_of(&(encoded_image){"", bytes, size});
    if (stated.is_turned) {
        return "its EXIF rotation is ignored";
    }
    if (stated.loses_alpha) {
        return "its alpha is ignored, as it is not RGB, grey or a palette";
    }
    if (heeds_color_space && stated.has_odd_profile) {
        return "its colour profile is ignored; drawing it as sRGB";
    }
    return heeds_color_space && stated.has_odd_gamma ? "its gamma is ignored; drawing it as sRGB"
                                                     : NULL;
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
