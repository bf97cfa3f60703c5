/* The rarer formats, through SDL_image. Its decoders trust their input, so they run in a child. */
#include "io/file/child_process.h"
#include "io/image/decoders.h"

#include <SDL_image.h>
#include <limits.h>
#include <string.h>

/* Room for the largest texture three times over: decoded, converted and the decoder's own. */
#define DECODER_MEMORY ((uint64_t)3500 << 20)
enum { DECODER_SECONDS = 30 };

typedef struct sdl_job {
    const encoded_image *file;
    bool is_tga;
} sdl_job;

/* SDL_image does not notice when a TGA file ends early, so its packets are counted here. */
static bool tga_is_complete(const encoded_image *file)
{
    const uint8_t *header = file->bytes;
    const size_t palette_entries = header[1] != 0 ? header[5] + 256U * header[6] : 0;
    const size_t pixel_size = (header[16] + 7U) / 8;
    size_t pixels = (size_t)(header[12] + 256U * header[13]) * (header[14] + 256U * header[15]);
    size_t at = 18U + header[0] + palette_entries * ((header[7] + 7U) / 8);
    if ((header[2] & 8) == 0) {
        return at + pixels * pixel_size <= file->size;
    }
    while (pixels > 0 && at < file->size) {
        const size_t run = (file->bytes[at] & 0x7FU) + 1;
        at += 1 + pixel_size * (file->bytes[at] >= 0x80 ? 1 : run);
        pixels -= run < pixels ? run : pixels;
    }
    return pixels == 0 && at <= file->size;
}

/* Many programs write 32-bit TGA and BMP files with the fourth byte left at zero. */
static void ignore_unused_alpha(image *picture)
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

static bool decode_in_child(const void *context, FILE *reply, hi_error *error)
{
    const sdl_job *job = context;
    const char *name = job->file->name;
    SDL_RWops *source = SDL_RWFromConstMem(job->file->bytes, (int)job->file->size);
    SDL_Surface *decoded = IMG_LoadTyped_RW(source, 1, job->is_tga ? "TGA" : NULL);
    if (decoded == NULL) {
        return image_fail(name, SDL_GetError(), error);
    }
    image picture;
    if (!image_allocate(name, decoded->w, decoded->h, &picture, error)) {
        return false;
    }
    const SDL_Surface *converted = SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_RGBA32, 0);
    if (converted != NULL) {
        /* Rows of four-byte texels have no padding. */
        memcpy(picture.rgba, converted->pixels, image_byte_count(&picture));
        ignore_unused_alpha(&picture);
        (void)fwrite(&picture, sizeof picture, 1, reply);
        (void)fwrite(picture.rgba, image_byte_count(&picture), 1, reply);
    }
    image_free(&picture);
    return converted != NULL || image_fail(name, SDL_GetError(), error);
}

static bool receive(void *result, child_process *child)
{
    image sent;
    image *picture = result;
    return child_read(child, &sent, sizeof sent) &&
           image_allocate("", sent.width, sent.height, picture, NULL) &&
           child_read(child, picture->rgba, image_byte_count(picture));
}

bool image_decode_with_sdl(const encoded_image *file, bool is_tga, image *result, hi_error *error)
{
    if (file->size > INT_MAX) {
        return image_fail(file->name, "the image file is larger than 2 GB", error);
    }
    if (is_tga && !tga_is_complete(file)) {
        return image_fail(file->name, "the file ends early", error);
    }
    const sdl_job context = {.file = file, .is_tga = is_tga};
    const child_job job = {.name = file->name,
                           .work = decode_in_child,
                           .context = &context,
                           .receive = receive,
                           .result = result,
                           .memory_bytes = DECODER_MEMORY,
                           .cpu_seconds = DECODER_SECONDS};
    return child_run(&job, error);
}
