/* The rarer image formats, through SDL_image and libtiff. */
#include "base/error.h"
#include "io/decoder/tasks.h"
#include "io/decoder/tiff.h"

#include <SDL_image.h>
#include <errno.h>
#include <string.h>

typedef SDL_Surface *sdl_loader(SDL_RWops *source);

/* The decoder of GIF makes up what a cut file lacks, and gives no sign of it but that it
 * reaches past its end. So the file is handed over as a stream that notes this. */
typedef struct watched_stream {
    SDL_RWops calls;
    SDL_RWops *memory;
    bool overrun;
} watched_stream;

static Sint64 stream_size(SDL_RWops *calls)
{
    return SDL_RWsize(((watched_stream *)calls)->memory);
}

static Sint64 stream_seek(SDL_RWops *calls, Sint64 offset, int whence)
{
    watched_stream *stream = (watched_stream *)calls;
    stream->overrun = stream->overrun || (whence == RW_SEEK_SET && offset > stream_size(calls));
    return SDL_RWseek(stream->memory, offset, whence);
}

static size_t stream_read(SDL_RWops *calls, void *out, size_t item_size, size_t count)
{
    watched_stream *stream = (watched_stream *)calls;
    const size_t got = SDL_RWread(stream->memory, out, item_size, count);
    stream->overrun = stream->overrun || (item_size > 0 && got < count);
    return got;
}

/* SDL's loaders word a lack of memory in many ways. */
static bool fail_in_sdl(const char *name, hi_error *error)
{
    if (errno == ENOMEM) {
        error_set(error, HI_ERROR_MEMORY, "%s: out of memory", name);
        return false;
    }
    const char *cause = SDL_GetError();
    return image_fail(name, cause[0] != '\0' ? cause : "the image is damaged", error);
}

static SDL_Surface *load_surface(const encoded_image *file, sdl_loader *load, hi_error *error)
{
    watched_stream stream = {{.size = stream_size, .seek = stream_seek, .read = stream_read},
                             .memory = SDL_RWFromConstMem(file->bytes, (int)file->size)};
    if (stream.memory == NULL) {
        image_fail(file->name, "out of memory", error);
        return NULL;
    }
    SDL_ClearError();
    errno = 0;
    SDL_Surface *surface = load(&stream.calls);
    SDL_RWclose(stream.memory);
    if (stream.overrun) {
        SDL_FreeSurface(surface);
        image_fail(file->name, "the file ends early", error);
        return NULL;
    }
    if (surface == NULL) {
        fail_in_sdl(file->name, error);
    }
    return surface;
}

static bool convert(const char *name, SDL_Surface *decoded, image *picture, hi_error *error)
{
    if (!image_allocate(name, decoded->w, decoded->h, picture, error)) {
        return false;
    }
    SDL_Surface *converted = SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_RGBA32, 0);
    if (converted == NULL) {
        return fail_in_sdl(name, error);
    }
    /* Rows of four-byte texels have no padding. */
    memcpy(picture->rgba, converted->pixels, image_byte_count(picture));
    SDL_FreeSurface(converted);
    image_ignore_unused_alpha(picture);
    return true;
}

static bool decode(const encoded_image *file, sdl_format format, image *picture, hi_error *error)
{
    static sdl_loader *const loaders[] = {[FORMAT_BMP] = IMG_LoadBMP_RW,
                                          [FORMAT_GIF] = IMG_LoadGIF_RW,
                                          [FORMAT_WEBP] = IMG_LoadWEBP_RW};
    if (format == FORMAT_TIFF) {
        return decode_tiff(file, picture, error);
    }
    SDL_Surface *decoded = load_surface(file, loaders[format], error);
    const bool ok = decoded != NULL && convert(file->name, decoded, picture, error);
    SDL_FreeSurface(decoded);
    return ok;
}

bool decode_with_sdl(const child_request *request, hi_error *error)
{
    const child_part *parts = request->parts;
    const sdl_format *format = parts[CONTAINED_SETTINGS].bytes;
    const encoded_image file = {parts[CONTAINED_NAME].bytes, parts[CONTAINED_BYTES].bytes,
                                parts[CONTAINED_BYTES].size};
    image picture = {0};
    const bool ok = decode(&file, *format, &picture, error);
    if (ok) {
        FILE *reply = child_begin_reply(request);
        (void)fwrite(&picture, sizeof picture, 1, reply);
        (void)fwrite(picture.rgba, image_byte_count(&picture), 1, reply);
    }
    image_free(&picture);
    return ok;
}
