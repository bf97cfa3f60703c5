#include "io/image/radiance.h"

#include "base/error.h"
#include "io/file/input_file.h"
#include "io/image/radiance_header.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PIXEL_SIZE = 4, EXPONENT_BIAS = 136, LONGEST_LITERAL = 128, SHORTEST_PLANAR = 8 };

static const char ends_early[] = "the file ends early";
static const char run_too_long[] = "a run passes the scanline's end";

typedef struct scanline {
    const uint8_t *next, *end; /* In the file. */
    uint8_t *rgbe;
    size_t length;
} scanline;

/* These three return the cause of failure, or NULL. */
static const char *read_plane(scanline *line, size_t channel)
{
    for (size_t done = 0; done < line->length;) {
        if (line->next == line->end) {
            return ends_early;
        }
        const bool repeats = *line->next > LONGEST_LITERAL;
        const size_t count = *line->next - (repeats ? LONGEST_LITERAL : 0U);
        const size_t stored = repeats ? 1 : count;
        if (count > line->length - done) {
            return run_too_long;
        }
        if (stored >= (size_t)(line->end - line->next)) {
            return ends_early;
        }
        for (size_t i = 0; i < count; i++) {
            line->rgbe[PIXEL_SIZE * done++ + channel] = line->next[repeats ? 1 : 1 + i];
        }
        line->next += 1 + stored;
    }
    return NULL;
}

/* A pixel of 1, 1, 1 repeats the one before. Several in a row are the bytes of one count. */
static const char *read_whole_pixels(scanline *line)
{
    uint32_t shift = 0;
    for (size_t done = 0; done < line->length; line->next += PIXEL_SIZE) {
        if (line->end - line->next < PIXEL_SIZE) {
            return ends_early;
        }
        const bool repeats = done > 0 && memcmp(line->next, "\1\1\1", 3) == 0;
        const size_t count = repeats ? (size_t)line->next[3] << shift : 1;
        if (count > line->length - done) {
            return run_too_long;
        }
        const uint8_t *from = repeats ? line->rgbe + PIXEL_SIZE * (done - 1) : line->next;
        for (size_t i = 0; i < count; i++) {
            memcpy(line->rgbe + PIXEL_SIZE * done++, from, PIXEL_SIZE);
        }
        shift = !repeats ? 0 : shift == 0 ? 8 : 16;
    }
    return NULL;
}

static const char *read_scanline(scanline *line)
{
    const uint8_t *mark = line->next;
    if (line->length < SHORTEST_PLANAR || line->end - mark < PIXEL_SIZE || mark[0] != 2 ||
        mark[1] != 2 || mark[2] >= 128) {
        return read_whole_pixels(line);
    }
    if ((size_t)(mark[2] << 8 | mark[3]) != line->length) {
        return "its length is not the one in the header";
    }
    line->next += PIXEL_SIZE;
    const char *cause = NULL;
    for (size_t channel = 0; cause == NULL && channel < PIXEL_SIZE; channel++) {
        cause = read_plane(line, channel);
    }
    return cause;
}

/* How many values into the picture the axis's pixel lies. */
static size_t offset_along(radiance_axis axis, int32_t index, const radiance_image *picture)
{
    const size_t place = (size_t)(axis.is_reversed ? axis.count - 1 - index : index);
    return 3 * place * (axis.is_vertical ? (size_t)picture->width : 1);
}

static void store_scanline(const radiance_header *header, const double scales[256],
                           const uint8_t *rgbe, int32_t index, const radiance_image *picture)
{
    float *first = picture->rgb + offset_along(header->scanlines, index, picture);
    for (int32_t i = 0; i < header->pixels.count; i++, rgbe += PIXEL_SIZE) {
        float *rgb = first + offset_along(header->pixels, i, picture);
        for (int32_t channel = 0; channel < 3; channel++) {
            rgb[channel] = (float)(rgbe[channel] * scales[rgbe[3]]);
        }
    }
}

static bool read_scanlines(const encoded_image *file, const radiance_header *header, scanline *line,
                           const radiance_image *picture, hi_error *error)
{
    double scales[256] = {0};
    for (int32_t exponent = 1; exponent < 256; exponent++) {
        scales[exponent] =
            fmin(ldexp(1 / header->exposure, exponent - EXPONENT_BIAS), FLT_MAX / 256);
    }
    for (int32_t i = 0; i < header->scanlines.count; i++) {
        const char *cause = read_scanline(line);
        if (cause != NULL) {
            error_set(error, HI_ERROR_ARGUMENT, "%s: scanline %d of %d, at byte %llu: %s",
                      file->name, i + 1, header->scanlines.count,
                      (unsigned long long)(line->next - file->bytes), cause);
            return false;
        }
        store_scanline(header, scales, line->rgbe, i, picture);
    }
    return true;
}

static bool read_pixels(const encoded_image *file, const radiance_header *header,
                        radiance_image *result, hi_error *error)
{
    const bool is_by_rows = header->scanlines.is_vertical;
    const size_t length = (size_t)header->pixels.count;
    scanline line = {file->bytes + header->size, file->bytes + file->size,
                     calloc(length, PIXEL_SIZE), length};
    result->width = is_by_rows ? header->pixels.count : header->scanlines.count;
    result->height = is_by_rows ? header->scanlines.count : header->pixels.count;
    result->omission = header->omission;
    result->rgb = calloc(length * (size_t)header->scanlines.count, 3 * sizeof(float));
    const bool ok = line.rgbe != NULL && result->rgb != NULL
                        ? read_scanlines(file, header, &line, result, error)
                        : image_no_memory(file->name, result->width, result->height, error);
    free(line.rgbe);
    return ok;
}

/* Nothing is allocated for a size that the file is too small to fill. */
static bool check_length(const encoded_image *file, const radiance_header *header, hi_error *error)
{
    if ((file->size - header->size) / PIXEL_SIZE >= (size_t)header->scanlines.count) {
        return true;
    }
    error_set(error, HI_ERROR_ARGUMENT, "%s: %s: %llu bytes cannot hold %d scanlines", file->name,
              ends_early, (unsigned long long)(file->size - header->size), header->scanlines.count);
    return false;
}

bool image_decode_radiance(const char *name, const uint8_t *bytes, size_t size,
                           radiance_image *result, hi_error *error)
{
    const encoded_image file = {name, bytes, size};
    radiance_header header;
    *result = (radiance_image){0};
    const bool ok = radiance_read_header(&file, &header, error) &&
                    check_length(&file, &header, error) &&
                    read_pixels(&file, &header, result, error);
    if (!ok) {
        radiance_image_free(result);
    }
    return ok;
}

bool image_read_radiance(const char *file, radiance_image *result, hi_error *error)
{
    input_file input;
    *result = (radiance_image){0};
    const bool ok = input_file_open(file, &input, error) &&
                    image_decode_radiance(file, input.bytes, input.size, result, error);
    input_file_close(&input);
    return ok;
}

void radiance_image_free(radiance_image *picture)
{
    free(picture->rgb);
    *picture = (radiance_image){0};
}
