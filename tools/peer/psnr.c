/* The PSNR of two picture files, for tools/compare --against. A reference that is a whole number of
 * times as large as the picture is box-filtered down to it first. */
#include "difference.h"
#include "fatal.h"
#include "io/image/read.h"

static const char usage[] = "usage: psnr PICTURE REFERENCE [REDUCED-REFERENCE.png DIFFERENCE.png]";

static image read_picture(const char *file)
{
    image picture;
    hi_error error;
    must(image_read(file, &picture, &error), &error);
    return picture;
}

/* Averages the values as they are stored, which is also how PSNR weighs them. */
static uint32_t box_average(const image *source, size_t left, size_t top, size_t side)
{
    uint32_t color = 0;
    for (size_t channel = 0; channel < 3; channel++) {
        uint64_t sum = 0;
        for (size_t y = top; y < top + side; y++)
            for (size_t x = left; x < left + side; x++)
                sum += source->rgba[4 * (y * (size_t)source->width + x) + channel];
        color = color << 8 | (uint32_t)((sum + side * side / 2) / (side * side));
    }
    return color;
}

static uint32_t *reduce(const image *source, int32_t width, int32_t height)
{
    const int32_t side = source->width / width;
    if (side < 1 || source->width != side * width || source->height != (int64_t)side * height)
        fatal(STATUS_FAILED, "the reference's size is no whole multiple of the picture's");
    uint32_t *pixels = must_allocate((size_t)width * (size_t)height, sizeof *pixels);
    for (size_t y = 0; y < (size_t)height; y++)
        for (size_t x = 0; x < (size_t)width; x++)
            pixels[y * width + x] = box_average(source, x * side, y * side, (size_t)side);
    return pixels;
}

static void save(const char *file, const uint32_t *pixels, const image *shape)
{
    const image_view view = {.pixels = pixels, .width = shape->width, .height = shape->height};
    hi_error error;
    must(image_write_png(file, &view, &error), &error);
}

int main(int argc, char **argv)
{
    if (argc != 3 && argc != 5)
        fatal(STATUS_USAGE, usage);
    image picture = read_picture(argv[1]), reference = read_picture(argv[2]);
    uint32_t *ours = reduce(&picture, picture.width, picture.height);
    uint32_t *theirs = reduce(&reference, picture.width, picture.height);
    const size_t pixel_count = (size_t)picture.width * (size_t)picture.height;
    printf("%.2f\n", difference_psnr(ours, theirs, pixel_count));
    if (argc == 5) {
        save(argv[3], theirs, &picture);
        for (size_t i = 0; i < pixel_count; i++)
            ours[i] = difference_color(ours[i], theirs[i]);
        save(argv[4], ours, &picture);
    }
    free(ours);
    free(theirs);
    image_free(&picture);
    image_free(&reference);
    return STATUS_OK;
}
