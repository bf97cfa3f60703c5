/* libtiff's own conversion to RGBA multiplies some colours by their alpha and drops the alpha of
 * others, so the samples of a picture with alpha are converted here. */
#include "io/decoder/tiff.h"

#include "base/error.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

enum { FULL = UINT16_MAX };

typedef struct tiff_stream {
    const encoded_image *file;
    uint64_t at;
    bool overrun;
} tiff_stream;

/* A block is a strip or a tile. */
typedef struct tiff_layout {
    uint16_t bits, samples, photometric, orientation, alpha_kind;
    uint16_t *palette[3];
    size_t colors, planes;
    uint32_t block_width, block_height;
    size_t block_size, row_size;
} tiff_layout;

/* The library's handler has no context. The decoder does one job at a time. */
static hi_error complaint;

PRINTF_LIKE(2, 0) static void on_error(const char *module, const char *format, va_list arguments)
{
    (void)module;
    (void)vsnprintf(complaint.message, sizeof complaint.message, format, arguments);
}

static tmsize_t stream_read(thandle_t handle, void *out, tmsize_t size)
{
    tiff_stream *stream = handle;
    const uint64_t left = stream->at < stream->file->size ? stream->file->size - stream->at : 0;
    const size_t count = (size_t)((uint64_t)size < left ? (uint64_t)size : left);
    stream->overrun = stream->overrun || count < (size_t)size;
    if (count > 0) {
        memcpy(out, stream->file->bytes + stream->at, count);
    }
    stream->at += count;
    return (tmsize_t)count;
}

static toff_t stream_size(thandle_t handle)
{
    return ((const tiff_stream *)handle)->file->size;
}

static toff_t stream_seek(thandle_t handle, toff_t offset, int whence)
{
    tiff_stream *stream = handle;
    const uint64_t from = whence == SEEK_END ? stream_size(handle) : stream->at;
    stream->at = (whence == SEEK_SET ? 0 : from) + offset;
    return stream->at;
}

static int stream_close(thandle_t handle)
{
    (void)handle;
    return 0;
}

/* False unless it is grey, RGB or a palette, of whole numbers, with alpha. */
static bool read_layout(TIFF *tiff, tiff_layout *layout)
{
    uint16_t extra_count = 0, format = 0, planar = 0;
    uint16_t *extras = NULL;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &layout->bits);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &layout->samples);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_ORIENTATION, &layout->orientation);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &format);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &planar);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &layout->photometric);
    layout->alpha_kind = extra_count > 0 ? extras[0] : EXTRASAMPLE_UNSPECIFIED;
    layout->colors = layout->photometric == PHOTOMETRIC_RGB ? 3 : 1;
    layout->planes = planar == PLANARCONFIG_SEPARATE ? layout->colors + 1 : 1;
    return layout->alpha_kind != EXTRASAMPLE_UNSPECIFIED && format == SAMPLEFORMAT_UINT &&
           layout->photometric <= PHOTOMETRIC_PALETTE && layout->samples > layout->colors &&
           layout->bits > 0 && 16 % layout->bits == 0 &&
           (layout->photometric != PHOTOMETRIC_PALETTE ||
            TIFFGetField(tiff, TIFFTAG_COLORMAP, &layout->palette[0], &layout->palette[1],
                         &layout->palette[2]) != 0);
}

static void measure_blocks(TIFF *tiff, const image *picture, tiff_layout *layout)
{
    const bool is_tiled = TIFFIsTiled(tiff) != 0;
    layout->block_width = (uint32_t)picture->width;
    TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &layout->block_width);
    TIFFGetFieldDefaulted(tiff, is_tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP,
                          &layout->block_height);
    layout->block_size = (size_t)(is_tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff));
    layout->row_size = (size_t)(is_tiled ? TIFFTileRowSize(tiff) : TIFFScanlineSize(tiff));
}

static uint32_t sample_of(const tiff_layout *layout, const uint8_t *row, size_t x, size_t channel)
{
    const size_t index = layout->planes > 1 ? x : x * layout->samples + channel;
    const uint8_t *plane = row + (layout->planes > 1 ? channel * layout->block_size : 0);
    if (layout->bits == 16) {
        uint16_t value = 0;
        memcpy(&value, plane + 2 * index, sizeof value);
        return value;
    }
    const size_t bit = index * layout->bits;
    return (uint32_t)plane[bit / 8] >> (8 - layout->bits - bit % 8) & ((1U << layout->bits) - 1);
}

static uint8_t share_of(uint32_t part, uint32_t whole)
{
    return part >= whole ? UINT8_MAX : (uint8_t)((part * UINT8_MAX + whole / 2) / whole);
}

static void convert_pixel(const tiff_layout *layout, const uint8_t *row, size_t x, uint8_t *texel)
{
    const uint32_t widening = FULL / ((1U << layout->bits) - 1);
    const uint32_t alpha = sample_of(layout, row, x, layout->colors) * widening;
    const uint32_t white = layout->alpha_kind == EXTRASAMPLE_ASSOCALPHA && alpha > 0 ? alpha : FULL;
    for (size_t channel = 0; channel < 3; channel++) {
        const uint32_t stored = sample_of(layout, row, x, layout->colors == 3 ? channel : 0);
        const uint16_t *palette = layout->palette[channel];
        const uint8_t level =
            share_of(palette != NULL ? palette[stored] : stored * widening, white);
        texel[channel] =
            layout->photometric == PHOTOMETRIC_MINISWHITE ? (uint8_t)(UINT8_MAX - level) : level;
    }
    texel[3] = share_of(alpha, FULL);
}

/* As the library does it: orientations 5 to 8 flip like 1 to 4. */
static uint8_t *texel_at(const tiff_layout *layout, const image *picture, size_t x, size_t y)
{
    const int corner = (layout->orientation + 3) % 4;
    const size_t column = corner == 1 || corner == 2 ? (size_t)picture->width - 1 - x : x;
    const size_t row = corner >= 2 ? (size_t)picture->height - 1 - y : y;
    return picture->rgba + 4 * (row * (size_t)picture->width + column);
}

static bool read_block(TIFF *tiff, const tiff_layout *layout, uint32_t left, uint32_t top,
                       uint8_t *block)
{
    for (size_t plane = 0; plane < layout->planes; plane++) {
        uint8_t *out = block + plane * layout->block_size;
        const tmsize_t size =
            TIFFIsTiled(tiff) != 0
                ? TIFFReadTile(tiff, out, left, top, 0, (uint16_t)plane)
                : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, (uint16_t)plane), out, -1);
        if (size < 0) {
            return false;
        }
    }
    return true;
}

static void convert_block(const tiff_layout *layout, const uint8_t *block, size_t left, size_t top,
                          const image *picture)
{
    for (size_t y = 0; y < layout->block_height && top + y < (size_t)picture->height; y++) {
        for (size_t x = 0; x < layout->block_width && left + x < (size_t)picture->width; x++) {
            convert_pixel(layout, block + y * layout->row_size, x,
                          texel_at(layout, picture, left + x, top + y));
        }
    }
}

static bool read_with_alpha(TIFF *tiff, tiff_layout *layout, const image *picture)
{
    measure_blocks(tiff, picture, layout);
    if (layout->block_size == 0 || layout->block_width == 0 || layout->block_height == 0) {
        return false;
    }
    uint8_t *block = calloc(layout->planes, layout->block_size);
    bool ok = block != NULL;
    for (uint64_t top = 0; ok && top < (uint64_t)picture->height; top += layout->block_height) {
        for (uint64_t left = 0; ok && left < (uint64_t)picture->width;
             left += layout->block_width) {
            ok = read_block(tiff, layout, (uint32_t)left, (uint32_t)top, block);
            convert_block(layout, block, left, top, picture);
        }
    }
    free(block);
    return ok;
}

static bool read_by_library(TIFF *tiff, const image *picture)
{
    uint32_t *words = (void *)picture->rgba;
    if (TIFFReadRGBAImageOriented(tiff, (uint32_t)picture->width, (uint32_t)picture->height, words,
                                  ORIENTATION_TOPLEFT, 1) == 0) {
        return false;
    }
    for (size_t i = 0; i < image_byte_count(picture) / 4; i++) {
        const uint8_t texel[4] = {TIFFGetR(words[i]), TIFFGetG(words[i]), TIFFGetB(words[i]),
                                  (uint8_t)TIFFGetA(words[i])};
        memcpy(&words[i], texel, sizeof texel);
    }
    return true;
}

static bool fail(const tiff_stream *stream, const image *picture, hi_error *error)
{
    const char *name = stream->file->name;
    if (stream->overrun) {
        return image_fail(name, "the file ends early", error);
    }
    if (errno == ENOMEM && picture->rgba != NULL) {
        return image_no_memory(name, picture->width, picture->height, error);
    }
    return image_fail(name, complaint.message, error);
}

static bool read_picture(TIFF *tiff, const tiff_stream *stream, image *result, hi_error *error)
{
    uint32_t width = 0, height = 0;
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
    if (!image_allocate(stream->file->name, width, height, result, error)) {
        return false;
    }
    tiff_layout layout = {0};
    errno = 0;
    const bool ok = read_layout(tiff, &layout) ? read_with_alpha(tiff, &layout, result)
                                               : read_by_library(tiff, result);
    if (!ok || stream->overrun) {
        return fail(stream, result, error);
    }
    image_ignore_unused_alpha(result);
    return true;
}

bool decode_tiff(const encoded_image *file, image *result, hi_error *error)
{
    tiff_stream stream = {.file = file};
    error_set(&complaint, HI_ERROR_ARGUMENT, "the image is damaged");
    TIFFSetWarningHandler(NULL);
    TIFFSetErrorHandler(on_error);
    /* Opened to be read, it never calls the function for writing. */
    TIFF *tiff = TIFFClientOpen("TIFF", "rm", &stream, stream_read, stream_read, stream_seek,
                                stream_close, stream_size, NULL, NULL);
    if (tiff == NULL) {
        return fail(&stream, result, error);
    }
    const bool ok = read_picture(tiff, &stream, result, error);
    TIFFClose(tiff);
    return ok;
}
