#include "io/cases.h"
#include "io/file/input_file.h"
#include "io/image/read.h"
#include "io/support.h"

#include <SDL_image.h>

START_TEST(a_png_keeps_its_pixels)
{
    const uint32_t pixels[] = {0x80112233, 0xDEADBEEF, 0x00445566, 0xDEADBEEF};
    const bool keep_alpha = _i == 1;
    const uint8_t expected[] = {0x11, 0x22, 0x33, keep_alpha ? 0x80 : 0xFF,
                                0x44, 0x55, 0x66, keep_alpha ? 0 : 0xFF};
    image picture;
    ck_assert(image_write_png("a.png", &(image_view){pixels, 1, 2, 8, keep_alpha}, NULL));
    ck_assert(image_read("a.png", &picture, NULL));
    ck_assert(picture.width == 1 && picture.height == 2);
    ck_assert_mem_eq(picture.rgba, expected, sizeof expected);
    image_free(&picture);
}

/* Each is one pixel wide: red above blue. */
static const struct {
    uint8_t bytes[32];
    size_t size;
} tga_files[] = {
    {{[2] = 2, [12] = 1, [14] = 2, [16] = 24, [18] = 255, 0, 0, 0, 0, 255}, 24},
    {{[2] = 2, [12] = 1, [14] = 2, [16] = 32, 0x20, 0, 0, 255, 0, 255, 0, 0, 0}, 26},
    {{[2] = 10, [12] = 1, [14] = 2, [16] = 24, [18] = 0x80, 255, 0, 0, 0, 0, 0, 255}, 26},
    {{0, 1, 1, 0, 0, 2, 0, 24, [12] = 1, [14] = 2, [16] = 8, [18] = 255, 0, 0, 0, 0, 255, 0, 1},
     26},
    {{[2] = 2, [12] = 1, [14] = 2, [16] = 16, [18] = 0x1F, 0, 0, 0x7C}, 22},
    {{0, 1, 9, 5, 0, 2, 0, 15, [12] = 1, [14] = 2, [16] = 8, [18] = 0x1F, 0, 0, 0x7C, 1, 5, 6}, 25},
};

START_TEST(tga_variants_agree_and_a_short_one_is_refused)
{
    const uint8_t expected[] = {255, 0, 0, 255, 0, 0, 255, 255};
    image picture;
    hi_error error = {0};
    ck_assert_msg(image_decode("a", tga_files[_i].bytes, tga_files[_i].size, &picture, &error),
                  "%s", error.message);
    ck_assert_mem_eq(picture.rgba, expected, sizeof expected);
    image_free(&picture);
    ck_assert(!image_decode("a", tga_files[_i].bytes, tga_files[_i].size - 1, &picture, &error));
    assert_contains(error.message, "ends early");
}

START_TEST(a_tga_may_begin_in_any_corner_and_be_grey_with_alpha)
{
    const uint8_t file[] = {
        [2] = 3, [12] = 2, [14] = 2, [16] = 16, (uint8_t)(_i << 4 | 8), 0, 9, 1, 9, 2, 9, 3, 9};
    const uint8_t top_left[] = {2, 3, 0, 1};
    const uint8_t expected[] = {top_left[_i], top_left[_i], top_left[_i], 9};
    image picture;
    ck_assert(image_decode("a", file, sizeof file, &picture, NULL));
    ck_assert_mem_eq(picture.rgba, expected, sizeof expected);
    image_free(&picture);
}

#define TIFF_FIELD(tag, value) (tag) % 256, (tag) / 256, 3, 0, 1, 0, 0, 0, value, 0, 0, 0

/* Each is 2x2 and white, and ends with its pixels. */
static const struct {
    uint8_t bytes[128];
    size_t size;
} white_files[] = {
    {{'G', 'I', 'F', '8', '9', 'a', 2, 0, 2, 0, 0x80, 0, 0, 0,    0,    0, 255, 255,
      255, ',', 0,   0,   0,   0,   2, 0, 2, 0, 0,    2, 2, 0x8C, 0x53, 0, ';'},
     35},
    {{'I',
      'I',
      '*',
      0,
      8,
      0,
      0,
      0,
      7,
      0,
      TIFF_FIELD(256, 2),
      TIFF_FIELD(257, 2),
      TIFF_FIELD(258, 8),
      TIFF_FIELD(262, 1),
      TIFF_FIELD(273, 98),
      TIFF_FIELD(278, 2),
      TIFF_FIELD(279, 4),
      0,
      0,
      0,
      0,
      255,
      255,
      255,
      255},
     102},
    {"P5 2 2 255\n\xFF\xFF\xFF\xFF", 15},
};

START_TEST(a_cut_gif_tiff_or_pnm_is_refused)
{
    image picture;
    hi_error error = {0};
    ck_assert_msg(image_decode("a", white_files[_i].bytes, white_files[_i].size, &picture, &error),
                  "%s", error.message);
    ck_assert_mem_eq(picture.rgba + 12, "\xFF\xFF\xFF\xFF", 4);
    image_free(&picture);
    ck_assert(
        !image_decode("a", white_files[_i].bytes, white_files[_i].size - 3, &picture, &error));
    assert_contains(error.message, "ends early");
}

static void save_orange(const char *file, int width, int format)
{
    SDL_Surface *surface = SDL_CreateRGBSurfaceWithFormat(0, width, 64, 24, SDL_PIXELFORMAT_RGB24);
    SDL_FillRect(surface, NULL, SDL_MapRGB(surface->format, 240, 120, 20));
    if (format == 0) {
        ck_assert_int_eq(SDL_SaveBMP(surface, file), 0);
    } else {
        ck_assert_int_eq(format == 1 ? IMG_SaveJPG(surface, file, 95) : IMG_SavePNG(surface, file),
                         0);
    }
    SDL_FreeSurface(surface);
}

START_TEST(formats_are_told_by_content_and_refused_when_cut_short)
{
    input_file input;
    image picture;
    hi_error error;
    save_orange("image.dat", 67, _i);
    ck_assert(input_file_open("image.dat", &input, NULL));
    ck_assert(image_decode("image.dat", input.bytes, input.size, &picture, NULL));
    const uint8_t *last = picture.rgba + image_byte_count(&picture) - 4;
    ck_assert(picture.width == 67 && last[3] == 255);
    assert_near((hi_vec3){last[0], last[1], last[2]}, (hi_vec3){240, 120, 20}, 3);
    image_free(&picture);
    ck_assert(!image_decode("image.dat", input.bytes, input.size - 40, &picture, &error));
    assert_contains(error.message, "image.dat: ");
    input_file_close(&input);
    save_orange("wide.dat", HI_MAX_TEXTURE_SIZE + 1, _i);
    ck_assert(!image_read("wide.dat", &picture, &error));
    assert_contains(error.message, "16385x64");
}

void add_image_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_png_keeps_its_pixels, 0, 2);
    tcase_add_loop_test(tests, tga_variants_agree_and_a_short_one_is_refused, 0,
                        COUNT_OF(tga_files));
    tcase_add_loop_test(tests, a_tga_may_begin_in_any_corner_and_be_grey_with_alpha, 0, 4);
    tcase_add_loop_test(tests, a_cut_gif_tiff_or_pnm_is_refused, 0, COUNT_OF(white_files));
    tcase_add_loop_test(tests, formats_are_told_by_content_and_refused_when_cut_short, 0, 3);
}
