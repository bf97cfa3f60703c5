/* The pictures of <hither/io.h>. */
#include "base/error.h"
#include "io/image/read.h"

#include <hither/io.h>

static hi_status hand_over(bool is_read, image read, hi_texture_desc *picture,
                           const hi_error *cause, hi_error *error)
{
    *picture = (hi_texture_desc){.rgba = read.rgba, .width = read.width, .height = read.height};
    return is_read ? HI_OK : error_set(error, cause->status, "%s", cause->message);
}

hi_status hi_image_read(const char *path, hi_texture_desc *picture, hi_error *error)
{
    if (path == NULL || picture == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "%s is NULL", path == NULL ? "path" : "picture");
    }
    image read;
    hi_error cause;
    const bool is_read = image_read(path, &read, &cause);
    return hand_over(is_read, read, picture, &cause, error);
}

hi_status hi_image_decode(const void *bytes, size_t size, hi_texture_desc *picture, hi_error *error)
{
    if (bytes == NULL || picture == NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "%s is NULL",
                         bytes == NULL ? "bytes" : "picture");
    }
    image read;
    hi_error cause;
    const bool is_read = image_decode("the picture", bytes, size, &read, &cause);
    return hand_over(is_read, read, picture, &cause, error);
}

void hi_image_release(hi_texture_desc *picture)
{
    image_free(&(image){.rgba = (uint8_t *)picture->rgba});
    *picture = (hi_texture_desc){0};
}

static const char *fault_in(const char *path, const hi_target *frame)
{
    if (path == NULL || frame == NULL || frame->pixels == NULL) {
        return "the path, the frame or its pixels are NULL";
    }
    if (frame->width < 1 || frame->height < 1) {
        return "frame: its width and height must be at least 1";
    }
    return frame->pitch != 0 && frame->pitch / 4 < (size_t)frame->width
               ? "frame: its pitch is shorter than a row"
               : NULL;
}

hi_status hi_png_write(const char *path, const hi_target *frame, bool keeps_alpha, hi_error *error)
{
    const char *fault = fault_in(path, frame);
    if (fault != NULL) {
        return error_set(error, HI_ERROR_ARGUMENT, "%s", fault);
    }
    const image_view view = {frame->pixels, frame->width, frame->height, frame->pitch, keeps_alpha};
    hi_error cause;
    return image_write_png(path, &view, &cause)
               ? HI_OK
               : error_set(error, cause.status, "%s", cause.message);
}
