#include "io/cases.h"
#include "io/image/radiance.h"
#include "io/support.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

#define HEAD "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"
#define BYTES(literal) literal, sizeof(literal) - 1
/* Eight pixels: red counts from 1, green is 9, blue is 5 5 5 6 7 7 7 7, all in units of 1. */
#define PLANAR                                                                                     \
    "\2\2\0\10"                                                                                    \
    "\10\1\2\3\4\5\6\7\10"                                                                         \
    "\210\11"                                                                                      \
    "\203\5\1\6\204\7"                                                                             \
    "\210\210"

static radiance_image read_bytes(const char *bytes, size_t size)
{
    radiance_image picture;
    hi_error error = {0};
    write_bytes("a.hdr", bytes, size);
    ck_assert_msg(image_read_radiance("a.hdr", &picture, &error), "%s", error.message);
    return picture;
}

static void assert_values(radiance_image picture, const float *wanted, int32_t count)
{
    ck_assert_int_eq(3L * picture.width * picture.height, count);
    for (int32_t i = 0; i < count; i++) {
        ck_assert_float_eq(picture.rgb[i], wanted[i]);
    }
    radiance_image_free(&picture);
}

START_TEST(flat_pixels_have_their_worked_values)
{
    assert_values(read_bytes(BYTES(HEAD "-Y 1 +X 3\n\200\100\0\201\377\377\377\0\n\1\300\220")),
                  (const float[]){1, 0.5F, 0, 0, 0, 0, 2560, 256, 49152}, 9);
}
END_TEST

START_TEST(runs_within_channels_expand)
{
    assert_values(
        read_bytes(BYTES(HEAD "-Y 1 +X 8\n" PLANAR)),
        (const float[]){1, 9, 5, 2, 9, 5, 3, 9, 5, 4, 9, 6, 5, 9, 7, 6, 9, 7, 7, 9, 7, 8, 9, 7},
        24);
}
END_TEST

START_TEST(runs_of_whole_pixels_expand)
{
    radiance_image picture =
        read_bytes(BYTES(HEAD "-Y 1 +X 262\n\7\0\0\210\1\1\1\2\1\1\1\1\11\0\0\210\1\1\1\2"));
    for (size_t i = 0; i < 262; i++) {
        ck_assert_float_eq(picture.rgb[3 * i], i < 259 ? 7 : 9);
    }
    radiance_image_free(&picture);
}
END_TEST

START_TEST(exposures_multiply_in_a_windows_header)
{
    assert_values(read_bytes(BYTES("#?RGBE\r\n# EXPOSURE=9\r\nEXPOSURE= 2.0\r\nGAMMA=1\r\n"
                                   "EXPOSURE=0\r\nEXPOSURE=4e0\r\n\r\n-Y 1 +X 1\r\n\n\r\10\210")),
                  (const float[]){1.25F, 1.625F, 1}, 3);
}
END_TEST

START_TEST(no_exposure_makes_a_value_infinite)
{
    radiance_image picture = read_bytes(BYTES("#?\nEXPOSURE=1e-20\n\n-Y 1 +X 1\n\377\0\0\377"));
    ck_assert(picture.rgb[0] > 1e38F && picture.rgb[0] <= FLT_MAX);
    radiance_image_free(&picture);
}
END_TEST

/* Each stores the picture 1 2 3 over 4 5 6. */
static const struct {
    const char *size, *order;
} orientations[] = {{"-Y 2 +X 3", "123456"}, {"+Y 2 +X 3", "456123"}, {"-Y 2 -X 3", "321654"},
                    {"+Y 2 -X 3", "654321"}, {"+X 3 -Y 2", "142536"}, {"+X 3 +Y 2", "415263"},
                    {"-X 3 -Y 2", "362514"}, {"-X 3 +Y 2", "635241"}};

START_TEST(every_orientation_comes_out_upright)
{
    char bytes[128];
    size_t size = (size_t)snprintf(bytes, sizeof bytes, HEAD "%s\n", orientations[_i].size);
    for (int32_t i = 0; i < 6; i++, size += 4) {
        memcpy(bytes + size, (const uint8_t[]){orientations[_i].order[i] & 7, 0, 0, 136}, 4);
    }
    const radiance_image picture = read_bytes(bytes, size);
    ck_assert_int_eq(picture.width, 3);
    assert_values(picture, (const float[]){1, 0, 0, 2, 0, 0, 3, 0, 0, 4, 0, 0, 5, 0, 0, 6, 0, 0},
                  18);
}
END_TEST

static void assert_bytes_refused(const char *bytes, size_t size, const char *message)
{
    radiance_image picture;
    hi_error error = {0};
    write_bytes("a.hdr", bytes, size);
    ck_assert(!image_read_radiance("a.hdr", &picture, &error));
    ck_assert_ptr_null(picture.rgb);
    assert_contains(error.message, message);
}

static const struct {
    const char *bytes;
    size_t size;
    const char *message;
} bad_pictures[] = {
    {BYTES(""), "a.hdr: the file is empty"},
    {BYTES("v/1\1\2\0\0\0"), "a.hdr: this is an OpenEXR picture; use a Radiance .hdr"},
    {BYTES("\x89PNG\r\n"), "a.hdr: this is a PNG picture"},
    {BYTES("<html>"), "a.hdr: not a Radiance .hdr picture"},
    {BYTES("#?RADIANCE\nFORM"), "a.hdr:2: the file ends within its header"},
    {BYTES("#?RADIANCE\nFORMAT=32-bit_rle_xyze\n"), "a.hdr:2: the colours are XYZE"},
    {BYTES("#?RADIANCE\nFORMAT=ascii\n"), "a.hdr:2: FORMAT is 'ascii'"},
    {BYTES("#?RADIANCE\nEXPOSURE=-1\n"), "a.hdr:2: EXPOSURE is '-1'"},
    {BYTES("#?RADIANCE\nEXPOSURE=nan\n"), "a.hdr:2: EXPOSURE is 'nan'"},
    {BYTES(HEAD "-Y 1 +Y 1\n"), "a.hdr:4: expected the picture's size"},
    {BYTES(HEAD "-Y 0 +X 1\n"), "a.hdr:4: expected the picture's size"},
    {BYTES(HEAD "-Y 1 +X 16385\n"), "a.hdr:4: the picture has a side of 16385 pixels"},
    {BYTES(HEAD "-Y 8192 +X 16384\nabcd"), "4 bytes cannot hold 8192 scanlines"},
    {BYTES(HEAD "-Y 2 +X 8\n" PLANAR), "a.hdr: scanline 2 of 2, at byte 68: the file ends early"},
    {BYTES(HEAD "-Y 1 +X 9\n" PLANAR), "its length is not the one in the header"},
    {BYTES(HEAD "-Y 1 +X 8\n\2\2\0\10\211\1"), "at byte 49: a run passes the scanline's end"},
    {BYTES(HEAD "-Y 1 +X 2\nabcd\1\1\1\2"), "at byte 49: a run passes the scanline's end"},
};

START_TEST(bad_pictures_are_refused_with_place_and_cause)
{
    assert_bytes_refused(bad_pictures[_i].bytes, bad_pictures[_i].size, bad_pictures[_i].message);
}
END_TEST

START_TEST(every_truncation_is_refused)
{
    static const char whole[] = HEAD "-Y 2 +X 8\nabcd\1\1\1\7" PLANAR;
    for (size_t size = 2; size < sizeof whole - 1; size++) {
        assert_bytes_refused(whole, size, "the file ends");
    }
}
END_TEST

void add_radiance_tests(TCase *tests)
{
    tcase_add_test(tests, flat_pixels_have_their_worked_values);
    tcase_add_test(tests, runs_within_channels_expand);
    tcase_add_test(tests, runs_of_whole_pixels_expand);
    tcase_add_test(tests, exposures_multiply_in_a_windows_header);
    tcase_add_test(tests, no_exposure_makes_a_value_infinite);
    tcase_add_loop_test(tests, every_orientation_comes_out_upright, 0, COUNT_OF(orientations));
    tcase_add_loop_test(tests, bad_pictures_are_refused_with_place_and_cause, 0,
                        COUNT_OF(bad_pictures));
    tcase_add_test(tests, every_truncation_is_refused);
}
