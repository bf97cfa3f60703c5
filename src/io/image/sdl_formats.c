/* The rarer formats. SDL_image and libtiff trust their input, so hither-decoder runs them. */
#include "base/error.h"
#include "io/file/binary.h"
#include "io/file/contained.h"
#include "io/image/metadata.h"

#include <limits.h>

/* Room for the largest texture three times over: decoded, converted and the decoder's own. */
#define DECODER_MEMORY ((uint64_t)3500 << 20)
enum { DECODER_SECONDS = 30 };

static sdl_format format_of(const encoded_image *file)
{
    static const struct {
        const char *signature;
        sdl_format format;
    } formats[] = {{"BM", FORMAT_BMP},   {"GIF8", FORMAT_GIF}, {"RIFF", FORMAT_WEBP},
                   {"II*", FORMAT_TIFF}, {"II+", FORMAT_TIFF}, {"MM", FORMAT_TIFF}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (binary_starts_with(file->bytes, file->size, formats[i].signature)) {
            return formats[i].format;
        }
    }
    return FORMAT_OTHER;
}

bool image_is_for_sdl(const encoded_image *file)
{
    return format_of(file) != FORMAT_OTHER;
}

static bool receive(void *result, child_process *child)
{
    image sent;
    image *picture = result;
    return child_read(child, &sent, sizeof sent) &&
           image_allocate("", sent.width, sent.height, picture, NULL) &&
           child_read(child, picture->rgba, image_byte_count(picture));
}

/* Either process may run short of memory, and the decoder may die of it. It has the same limits as
 * this one, so a picture that does not fit here is the cause. Returns false. */
static bool explain(const encoded_image *file, const hi_error *cause, image *result,
                    hi_error *error)
{
    const image_metadata stated = image_metadata_of(file);
    const bool was_not_received = result->rgba == NULL && result->width > 0;
    if (was_not_received) {
        return image_no_memory(file->name, result->width, result->height, error);
    }
    image_free(result);
    if (stated.width > 0 && stated.height > 0 && cause->status != HI_ERROR_UNSUPPORTED) {
        if (!image_allocate(file->name, stated.width, stated.height, result, error)) {
            return false;
        }
        if (cause->status == HI_ERROR_MEMORY) {
            return image_no_memory(file->name, stated.width, stated.height, error);
        }
    }
    error_set(error, cause->status, "%s", cause->message);
    return false;
}

bool image_decode_with_sdl(const encoded_image *file, image *result, hi_error *error)
{
    if (file->size > INT_MAX) {
        return image_fail(file->name, "the image file is larger than 2 GB", error);
    }
    const sdl_format format = format_of(file);
    const child_job job = {.task = CONTAINED_IMAGE,
                           .parts = {[CONTAINED_BYTES] = {file->bytes, file->size},
                                     [CONTAINED_SETTINGS] = {&format, sizeof format}},
                           .receive = receive,
                           .result = result,
                           .memory_bytes = DECODER_MEMORY,
                           .cpu_seconds = DECODER_SECONDS};
    hi_error cause;
    return decode_contained(file->name, job, &cause) || explain(file, &cause, result, error);
}
