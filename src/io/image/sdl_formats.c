/* The rarer formats, through SDL_image. Its decoders trust their input, so they run in a child. */
#include "io/file/binary.h"
#include "io/file/contained.h"
#include "io/image/decoders.h"

#include <SDL_image.h>
#include <limits.h>
#include <string.h>

/* Room for the largest texture three times over: decoded, converted and the decoder's own. */
#define DECODER_MEMORY ((uint64_t)3500 << 20)
enum { DECODER_SECONDS = 30 };

typedef SDL_Surface *sdl_loader(SDL_RWops *source);

/* NULL if the file is in none of these formats. */
static sdl_loader *loader_for(const encoded_image *file)
{
    static const struct {
        const char *signature;
        sdl_loader *load;
    } formats[] = {{"BM", IMG_LoadBMP_RW},  {"GIF8", IMG_LoadGIF_RW}, {"RIFF", IMG_LoadWEBP_RW},
                   {"II*", IMG_LoadTIF_RW}, {"MM", IMG_LoadTIF_RW},   {"P1", IMG_LoadPNM_RW},
                   {"P2", IMG_LoadPNM_RW},  {"P3", IMG_LoadPNM_RW},   {"P4", IMG_LoadPNM_RW},
                   {"P5", IMG_LoadPNM_RW},  {"P6", IMG_LoadPNM_RW}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (binary_starts_with(file->bytes, file->size, formats[i].signature)) {
            return formats[i].load;
        }
    }
    return NULL;
}

bool image_is_for_sdl(const encoded_image *file)
{
    return loader_for(file) != NULL;
}

/* The decoders of GIF and TIFF make up what a cut file lacks, and give no sign of it but that they
 * reach past its end. So the file is handed to them as a stream that notes this. */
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

static SDL_Surface *load_surface(const encoded_image *file, hi_error *error)
{
    watched_stream stream = {{.size = stream_size, .seek = stream_seek, .read = stream_read},
                             .memory = SDL_RWFromConstMem(file->bytes, (int)file->size)};
    if (stream.memory == NULL) {
        image_fail(file->name, "out of memory", error);
        return NULL;
    }
    SDL_Surface *surface = loader_for(file)(&stream.calls);
    if (stream.overrun) {
        image_fail(file->name, "the file ends early", error);
        return NULL;
    }
    if (surface == NULL) {
        const char *cause = SDL_GetError();
        image_fail(file->name, cause[0] != '\0' ? cause : "the image is damaged", error);
    }
    return surface;
}

static bool decode_in_child(const void *context, FILE *reply, hi_error *error)
{
    const encoded_image *file = context;
    const char *name = file->name;
    SDL_Surface *decoded = load_surface(file, error);
    if (decoded == NULL) {
        return false;
    }
    image picture;
    if (!image_allocate(name, decoded->w, decoded->h, &picture, error)) {
        return false;
    }
    const SDL_Surface *converted = SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_RGBA32, 0);
    if (converted != NULL) {
        /* Rows of four-byte texels have no padding. */
        memcpy(picture.rgba, converted->pixels, image_byte_count(&picture));
        image_ignore_unused_alpha(&picture);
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

bool image_decode_with_sdl(const encoded_image *file, image *result, hi_error *error)
{
    if (file->size > INT_MAX) {
        return image_fail(file->name, "the image file is larger than 2 GB", error);
    }
    const child_job job = {.work = decode_in_child,
                           .context = file,
                           .receive = receive,
                           .result = result,
                           .memory_bytes = DECODER_MEMORY,
                           .cpu_seconds = DECODER_SECONDS};
    return decode_contained(file->name, &job, error);
}
