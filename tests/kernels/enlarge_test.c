/* The enlargement, on several threads, against bilinear filtering in doubles. */
#include "base/random.h"
#include "renderer/enlarge.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

static const struct {
    int32_t from_width, from_height, to_width, to_height;
    double tolerance; /* Two roundings, and what the step strays across a wide frame. */
} sizes[] = {
    {1, 1, 1, 1, 0},       {1, 1, 37, 35, 0},      {37, 35, 37, 35, 0},
    {20, 17, 40, 34, 1},   {61, 40, 67, 45, 1.2},  {9, 5, 35, 19, 1.2},
    {8192, 1, 8192, 2, 0}, {5000, 2, 8192, 3, 10}, {2, 5000, 3, 8192, 10},
};

static hi_target noise(int32_t width, int32_t height, uint64_t seed)
{
    random_state random = {seed};
    uint32_t *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    ck_assert_ptr_nonnull(pixels);
    for (int32_t i = 0; i < width * height; i++) {
        pixels[i] = (uint32_t)random_bits(&random);
    }
    return (hi_target){.pixels = pixels, .width = width, .height = height};
}

static double channel_at(const hi_target *picture, double x, double y, int32_t shift)
{
    const int32_t column = (int32_t)fmin(fmax(x, 0), picture->width - 1);
    const int32_t row = (int32_t)fmin(fmax(y, 0), picture->height - 1);
    return ((const uint32_t *)picture->pixels)[row * picture->width + column] >> shift & 255;
}

static double filtered_at(const hi_target *picture, double x, double y, int32_t shift)
{
    const double left = floor(x), top = floor(y), right = x - left, lower = y - top;
    return (1 - lower) * ((1 - right) * channel_at(picture, left, top, shift) +
                          right * channel_at(picture, left + 1, top, shift)) +
           lower * ((1 - right) * channel_at(picture, left, top + 1, shift) +
                    right * channel_at(picture, left + 1, top + 1, shift));
}

static double worst_error(const hi_target *from, const hi_target *to)
{
    double worst = 0;
    for (int32_t i = 0; i < 4 * to->width * to->height; i++) {
        const int32_t shift = i % 4 * 8, x = i / 4 % to->width, y = i / 4 / to->width;
        const double exact = filtered_at(from, (x + 0.5) * from->width / to->width - 0.5,
                                         (y + 0.5) * from->height / to->height - 0.5, shift);
        worst = fmax(worst, fabs(channel_at(to, x, y, shift) - exact));
    }
    return worst;
}

START_TEST(every_pixel_is_the_bilinear_mix_of_its_four_sources)
{
    const hi_target from = noise(sizes[_i].from_width, sizes[_i].from_height, 1);
    const hi_target to = noise(sizes[_i].to_width, sizes[_i].to_height, 2);
    hi_renderer *renderer = hi_renderer_create(&(hi_renderer_desc){.threads = 3}, NULL);
    ck_assert_ptr_nonnull(renderer);
    renderer_enlarge(renderer, &from, &to);
    ck_assert_double_le(worst_error(&from, &to), sizes[_i].tolerance + 1e-9);
    hi_renderer_destroy(renderer);
    free(from.pixels);
    free(to.pixels);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("enlarge");
    TCase *cases = tcase_create("enlarge");
    tcase_add_loop_test(cases, every_pixel_is_the_bilinear_mix_of_its_four_sources, 0,
                        sizeof sizes / sizeof *sizes);
    suite_add_tcase(suite, cases);
    return suite;
}
