/* PNG, both ways, through libpng. It reports errors by longjmp. */
#include "base/error.h"
#include "io/file/output_file.h"
#include "io/image/metadata.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef struct png_job {
    const char *name;
    hi_error *error;
    const uint8_t *unread;
    size_t unread_size;
} png_job;

static void on_error(png_structp png, const char *message)
{
    const png_job *job = png_get_error_ptr(png);
    image_fail(job->name, message, job->error);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep out, size_t size)
{
    png_job *job = png_get_io_ptr(png);
    if (size > job->unread_size) {
        png_error(png, "the file ends early");
    }
    memcpy(out, job->unread, size);
    job->unread += size;
    job->unread_size -= size;
}

static bool read_rows(png_structp png, png_infop info, const png_job *job, image *result)
{
    png_read_info(png, info);
    if (!image_allocate(job->name, png_get_image_width(png, info), png_get_image_height(png, info),
                        result, job->error)) {
        return false;
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++) {
        for (size_t y = 0; y < (size_t)result->height; y++) {
            png_read_row(png, result->rgba + y * (size_t)result->width * 4, NULL);
        }
    }
    return true;
}

static bool try_reading(png_structp png, png_infop info, png_job *job, image *result)
{
    errno = 0;
    if (setjmp(png_jmpbuf(png)) != 0) {
        return errno == ENOMEM && result->rgba != NULL &&
               image_no_memory(job->name, result->width, result->height, job->error);
    }
    png_set_read_fn(png, job, read_bytes);
    return read_rows(png, info, job, result);
}

bool image_decode_png(const encoded_image *file, image *result, hi_error *error)
{
    png_job job = {file->name, error, file->bytes, file->size};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &job, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    const bool ok = info != NULL ? try_reading(png, info, &job, result)
                                 : image_fail(file->name, "out of memory", error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}

/* The gamma is stated as its reciprocal, times 100,000. From 1.7 to 2.6 is usual. */
static void read_metadata(png_structp png, png_infop info, image_metadata *found)
{
    png_charp name = NULL;
    png_bytep bytes = NULL;
    png_uint_32 size = 0;
    png_fixed_point gamma = 0;
    int compression = 0;
    png_read_info(png, info);
    if (png_get_iCCP(png, info, &name, &compression, &bytes, &size) != 0) {
        found->has_odd_profile = profile_is_odd((byte_range){bytes, size});
    } else if (png_get_gAMA_fixed(png, info, &gamma) != 0) {
        found->has_odd_gamma = gamma < 38000 || gamma > 59000;
    }
    found->is_turned = png_get_eXIf_1(png, info, &size, &bytes) != 0 &&
                       exif_turns_picture((byte_range){bytes, size});
}

static void try_metadata(png_structp png, png_infop info, image_metadata *found)
{
    if (setjmp(png_jmpbuf(png)) == 0) {
        read_metadata(png, info, found);
    }
}

image_metadata image_png_metadata(const encoded_image *file)
{
    image_metadata found = {0};
    png_job job = {file->name, NULL, file->bytes, file->size};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &job, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (info != NULL) {
        png_set_read_fn(png, &job, read_bytes);
        try_metadata(png, info, &found);
    }
    png_destroy_read_struct(&png, &info, NULL);
    return found;
}

static void write_bytes(png_structp png, png_bytep bytes, size_t size)
{
    if (fwrite(bytes, 1, size, png_get_io_ptr(png)) != size) {
        char message[128];
        (void)snprintf(message, sizeof message, "cannot write: %s", strerror(errno));
        png_error(png, message);
    }
}

static void unpack_row(const image_view *view, size_t y, uint8_t *out)
{
    const size_t pitch = view->pitch != 0 ? view->pitch : (size_t)view->width * 4;
    const uint8_t *row = (const uint8_t *)view->pixels + y * pitch;
    for (size_t x = 0; x < (size_t)view->width; x++) {
        uint32_t pixel = 0;
        memcpy(&pixel, row + 4 * x, sizeof pixel);
        *out++ = (uint8_t)(pixel >> 16);
        *out++ = (uint8_t)(pixel >> 8);
        *out++ = (uint8_t)pixel;
        if (view->keep_alpha) {
            *out++ = (uint8_t)(pixel >> 24);
        }
    }
}

static void write_rows(png_structp png, png_infop info, const image_view *view, uint8_t *row)
{
    png_set_IHDR(png, info, (png_uint_32)view->width, (png_uint_32)view->height, 8,
                 view->keep_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* The defaults take several times as long as drawing the frame. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_level(png, 1);
    png_write_info(png, info);
    for (size_t y = 0; y < (size_t)view->height; y++) {
        unpack_row(view, y, row);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
}

static bool try_writing(png_structp png, png_infop info, const image_view *view, uint8_t *row)
{
    if (setjmp(png_jmpbuf(png)) != 0) {
        return false;
    }
    write_rows(png, info, view, row);
    return true;
}

static bool write_png_stream(FILE *stream, const char *name, const image_view *view,
                             hi_error *error)
{
    png_job job = {.name = name, .error = error};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, &job, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    uint8_t *row = malloc((size_t)view->width * 4);
    png_set_write_fn(png, stream, write_bytes, NULL);
    const bool ok = info != NULL && row != NULL ? try_writing(png, info, view, row)
                                                : image_fail(name, "out of memory", error);
    png_destroy_write_struct(&png, &info);
    free(row);
    return ok;
}

bool image_write_png(const char *file, const image_view *view, hi_error *error)
{
    output_file output;
    const bool ok = output_file_open(&output, file, OUTPUT_REPLACE, error) &&
                    write_png_stream(output.stream, file, view, error) &&
                    output_file_commit(&output, error);
    output_file_discard(&output);
    return ok;
}
