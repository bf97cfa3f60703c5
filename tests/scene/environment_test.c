/* Environments against sums over every pixel of their pictures, in doubles. */
#include "math/constants.h"
#include "math/srgb.h"
#include "scene/environment.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 768, HEIGHT = 384, ONE = 1 << RADIANCE_BITS };

static float picture[HEIGHT][WIDTH][3];
static hi_vec3 directions[HEIGHT][WIDTH];
static double areas[HEIGHT];

static void paint(hi_color (*radiance)(hi_vec3 direction))
{
    for (int32_t row = 0; row < HEIGHT; row++) {
        const double polar = (row + 0.5) * PI / HEIGHT;
        areas[row] = (cos(row * PI / HEIGHT) - cos((row + 1) * PI / HEIGHT)) / 2 / WIDTH;
        for (int32_t column = 0; column < WIDTH; column++) {
            const double turn = ((column + 0.5) / WIDTH - 0.5) * 2 * PI;
            directions[row][column] =
                (hi_vec3){sin(polar) * cos(turn), cos(polar), sin(polar) * sin(turn)};
            const hi_color color = radiance(directions[row][column]);
            picture[row][column][0] = (float)color.r;
            picture[row][column][1] = (float)color.g;
            picture[row][column][2] = (float)color.b;
        }
    }
}

static hi_color gradient(hi_vec3 d)
{
    return (hi_color){1 + 0.8 * d.x, 1 + 0.8 * d.y + d.x * d.z, 1 + 0.8 * d.z};
}

static hi_color windows(hi_vec3 d)
{
    return (hi_color){d.x > 0.8 ? 6 : 0.3, d.y < -0.3 && d.z > 0.1 ? 3 : 0.3, d.y > 0 ? 1 : 0.1};
}

static hi_color black(hi_vec3 d)
{
    (void)d;
    return (hi_color){0, 0, 0};
}

/* One pixel, whose red adds `mean` to that of the whole sphere. */
static void add_sun(int32_t column, int32_t row, double mean)
{
    for (int32_t channel = 0; channel < 3; channel++) {
        picture[row][column][channel] += (float)(mean / areas[row] / (1 << channel));
    }
}

static hi_environment *create(hi_environment_desc desc)
{
    hi_error error = {0};
    hi_environment *made = hi_environment_create(&desc, &error);
    ck_assert_msg(made != NULL, "%s", error.message);
    return made;
}

static hi_environment_desc of_picture(int32_t width, int32_t height)
{
    return (hi_environment_desc){.rgb = (const float *)picture, .width = width, .height = height};
}

static hi_vec3 texel_direction(int32_t size, int32_t column, int32_t row)
{
    const double u = (2.0 * column + 1) / size - 1, v = (2.0 * row + 1) / size - 1;
    const double y = 1 - fabs(u) - fabs(v), fold = fmin(y, 0);
    return hi_vec3_unit((hi_vec3){u + (u > 0 ? fold : -fold), y, v + (v > 0 ? fold : -fold)});
}

static hi_vec3 texel(const hi_environment *made, int32_t level, int32_t column, int32_t row)
{
    const environment_maps *maps = &made->maps;
    const radiance_texel at =
        maps->texels[(maps->top[level] + 1 + row) * maps->stride + 1 + column];
    return hi_vec3_scale((hi_vec3){at.red, at.green, at.blue}, made->unit / ONE);
}

static hi_vec3 look_up(const hi_environment *made, int32_t level, hi_vec3 d)
{
    d = hi_vec3_scale(d, 1 / (fabs(d.x) + fabs(d.y) + fabs(d.z)));
    const double u = d.y >= 0 ? d.x : copysign(1 - fabs(d.z), d.x);
    const double v = d.y >= 0 ? d.z : copysign(1 - fabs(d.x), d.z);
    const double x = (u + 1) / 2 * made->maps.size[level] - 0.5;
    const double y = (v + 1) / 2 * made->maps.size[level] - 0.5;
    const int32_t column = (int32_t)floor(x), row = (int32_t)floor(y);
    hi_vec3 rows[2];
    for (int32_t i = 0; i < 2; i++) {
        rows[i] = hi_vec3_lerp(texel(made, level, column, row + i),
                               texel(made, level, column + 1, row + i), x - column);
    }
    return hi_vec3_lerp(rows[0], rows[1], y - row);
}

static hi_vec3 irradiance(const hi_environment *made, hi_vec3 normal)
{
    const double n[3] = {normal.x, normal.y, normal.z};
    double sums[3];
    for (int32_t channel = 0; channel < 3; channel++) {
        const irradiance_form *form = &made->irradiance[channel];
        sums[channel] = form->constant + form->linear[0] * n[0] + form->linear[1] * n[1] +
                        form->linear[2] * n[2];
        for (int32_t i = 0; i < 9; i++) {
            sums[channel] += form->quadratic[i / 3][i % 3] * n[i / 3] * n[i % 3];
        }
    }
    return hi_vec3_scale((hi_vec3){sums[0], sums[1], sums[2]}, made->unit);
}

/* At a roughness of 1 the distribution is even, which makes this the irradiance. */
static hi_vec3 integral(hi_vec3 n, double roughness)
{
    const double alpha_squared = pow(roughness, 4);
    double sums[3] = {0}, total = 0;
    for (int32_t row = 0; row < HEIGHT; row++) {
        for (int32_t column = 0; column < WIDTH; column++) {
            const hi_vec3 l = directions[row][column];
            const double cosine = n.x * l.x + n.y * l.y + n.z * l.z;
            const double root = (1 + cosine) / 2 * (alpha_squared - 1) + 1;
            const double weight = cosine > 0 ? cosine * areas[row] / (root * root) : 0;
            total += weight;
            for (int32_t channel = 0; channel < 3; channel++) {
                sums[channel] += weight * picture[row][column][channel];
            }
        }
    }
    return hi_vec3_scale((hi_vec3){sums[0], sums[1], sums[2]}, 1 / total);
}

static void assert_close(hi_vec3 actual, hi_vec3 wanted, double share)
{
    ck_assert_msg(hi_vec3_length(hi_vec3_sub(actual, wanted)) <= share * hi_vec3_length(wanted),
                  "%g %g %g is not %g %g %g", actual.x, actual.y, actual.z, wanted.x, wanted.y,
                  wanted.z);
}

static hi_vec3 as_vector(hi_color color)
{
    return (hi_vec3){color.r, color.g, color.b};
}

static const struct {
    int32_t width, height;
    float scale;
} constants[] = {{1, 1, 1}, {7, 3, 1e-20F}, {2, 900, 1}, {191, 96, 8e37F}, {WIDTH, HEIGHT, 0.7F}};

START_TEST(even_light_stays_exactly_even)
{
    const float scale = constants[_i].scale, color[3] = {scale, 4 * scale, 2 * scale};
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
        memcpy(picture[i / WIDTH][i % WIDTH], color, sizeof color);
    }
    hi_environment *made = create(of_picture(constants[_i].width, constants[_i].height));
    const hi_vec3 wanted = hi_vec3_scale((hi_vec3){0.25, 1, 0.5}, made->unit);
    ck_assert_double_eq_tol(made->unit / color[1], 1, 1e-6);
    int32_t wrong = 0;
    for (int32_t level = 0; level < ENVIRONMENT_LEVELS; level++) {
        const int32_t side = made->maps.size[level] + 2;
        for (int32_t i = 0; i < side * side; i++) {
            const hi_vec3 found = texel(made, level, i % side - 1, i / side - 1);
            wrong += found.x != wanted.x || found.y != wanted.y || found.z != wanted.z;
        }
    }
    ck_assert_int_eq(wrong, 0);
    for (int32_t i = 0; i < 25; i++) {
        assert_close(irradiance(made, texel_direction(5, i % 5, i / 5)), wanted, 1e-6);
    }
    hi_environment_destroy(made);
}
END_TEST

START_TEST(black_has_no_unit)
{
    paint(black);
    hi_environment *made = create(of_picture(8, 4));
    ck_assert(made->unit == 0 && made->irradiance[0].constant == 0);
    ck_assert_int_eq(made->maps.texels[(ptrdiff_t)made->maps.top[3] * made->maps.stride].red, 0);
    hi_environment_destroy(made);
}
END_TEST

/* The directions lie on and beside every fold, and at the poles. */
START_TEST(smooth_light_keeps_its_directions_across_the_folds)
{
    paint(gradient);
    hi_environment *made = create(of_picture(WIDTH, HEIGHT));
    for (int32_t i = 0; i < 64; i++) {
        static const double steps[] = {-1, -1e-9, 1e-9, 0.7};
        const hi_vec3 d = hi_vec3_unit((hi_vec3){steps[i % 4], steps[i / 4 % 4], steps[i / 16]});
        const hi_vec3 matte = integral(d, 1);
        assert_close(look_up(made, 0, d), as_vector(gradient(d)), 0.004);
        assert_close(look_up(made, 7, d), matte, 0.025);
        assert_close(irradiance(made, d), matte, 0.001);
    }
    hi_environment_destroy(made);
}
END_TEST

START_TEST(levels_match_the_integral_beside_a_sun)
{
    const int32_t level = _i;
    paint(windows);
    add_sun(100, 150, level == 1 ? 0.008 : level == 2 ? 0.15 : 0.8);
    hi_environment *made = create(of_picture(WIDTH, HEIGHT));
    const int32_t size = made->maps.size[level];
    int32_t near_sun = 0;
    for (int32_t i = 0; i < size * size; i++) {
        const hi_vec3 d = texel_direction(size, i % size, i / size);
        const bool is_near =
            hi_vec3_length(hi_vec3_sub(d, directions[150][100])) < 10.0 / size && i % 2 == 0;
        near_sun += is_near;
        if (is_near || i % (size * size / 40 + 1) == 0) {
            assert_close(texel(made, level, i % size, i / size), integral(d, level / 7.0),
                         level == 1 ? 0.06 : 0.025);
        }
    }
    ck_assert_int_gt(near_sun, 3);
    hi_environment_destroy(made);
}
END_TEST

START_TEST(a_lone_sun_keeps_its_energy_and_hue_and_casts_no_negative_light)
{
    static const int32_t places[][2] = {{0, 0}, {192, 192}, {500, 77}, {767, 383}};
    paint(black);
    const hi_vec3 to_sun = directions[places[_i][1]][places[_i][0]];
    add_sun(places[_i][0], places[_i][1], 1);
    hi_environment *made = create(of_picture(WIDTH, HEIGHT));
    ck_assert_double_eq_tol(made->unit, 1, 1e-5);
    assert_close(look_up(made, 1, to_sun), (hi_vec3){32, 16, 8}, 1e-3);
    double least = INFINITY;
    for (int32_t i = 0; i < 100 * 100; i++) {
        least = fmin(least, irradiance(made, texel_direction(100, i % 100, i / 100)).x);
    }
    ck_assert_double_eq_tol(least, 0, 0.005);
    ck_assert_double_gt(irradiance(made, to_sun).x, 3.3);
    hi_environment_destroy(made);
}
END_TEST

static const hi_sky sky = {.zenith = {0.2, 0.4, 0.8},
                           .horizon = {0.6, 0.7, 0.8},
                           .ground = {0.3, 0.25, 0.2},
                           .sun_glow = {0.5, 0.25, 0}};

START_TEST(a_sky_is_decoded_and_has_its_halo)
{
    hi_environment *made = create((hi_environment_desc){.sky = &sky, .sun_direction = {3, 4, 0}});
    const hi_color beside_sun = {0.2006 + 0.5 * 0.8125, 0.4005 + 0.25 * 0.8125, 0.8};
    assert_close(look_up(made, 0, (hi_vec3){0, -1, 0}), as_vector(srgb_color_to_linear(sky.ground)),
                 0.01);
    assert_close(look_up(made, 0, (hi_vec3){-0.6, 0.8, 0}),
                 as_vector(srgb_color_to_linear(sky.zenith)), 0.01);
    assert_close(look_up(made, 0, (hi_vec3){0.6, 0.8, 0}),
                 as_vector(srgb_color_to_linear(beside_sun)), 0.03);
    hi_environment_destroy(made);
}
END_TEST

START_TEST(the_studio_tells_a_cubes_faces_apart)
{
    static const hi_vec3 faces[] = {{1, 0, 0},  {0, 1, 0},  {0, 0, 1},
                                    {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    hi_environment *made = hi_environment_create(NULL, NULL);
    ck_assert_double_eq_tol(made->unit, 0.7, 0.1);
    for (int32_t i = 0; i < 36; i++) {
        const double ratio = irradiance(made, faces[i / 6]).x / irradiance(made, faces[i % 6]).x;
        ck_assert_msg(i / 6 % 3 == i % 3 || fmax(ratio, 1 / ratio) > 1.15, "faces %d and %d", i / 6,
                      i % 6);
    }
    hi_environment_destroy(made);
}
END_TEST

static uint64_t digest_of(hi_environment_desc desc)
{
    hi_environment *made = create(desc);
    const environment_maps *maps = &made->maps;
    uint64_t digest = 0, words[3 * sizeof(irradiance_form) / sizeof(uint64_t)];
    for (int32_t i = 0; i < (maps->top[7] + maps->size[7] + 2) * maps->stride; i++) {
        const radiance_texel at = maps->texels[i];
        digest = digest * 0x100000001B3 + (uint64_t)(at.red + 7 * at.green + 49 * at.blue);
    }
    memcpy(words, made->irradiance, sizeof words);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        digest = digest * 0x100000001B3 + words[i];
    }
    hi_environment_destroy(made);
    return digest;
}

START_TEST(the_bits_are_the_same_everywhere)
{
    static const uint64_t digests[] = {0x6C240281016F348C, 0x3C02A4207AEA7108, 0xF52D392FD3C98664};
    for (int32_t i = 0; i < 200 * 100 * 3; i++) {
        ((float *)picture)[i] = (float)(i % 251 * (i % 13));
    }
    hi_environment_desc descs[] = {{.sky = NULL}, {.sky = &sky}, of_picture(200, 100)};
    for (descs[_i].threads = 1; descs[_i].threads <= 5; descs[_i].threads += 2) {
        ck_assert_uint_eq(digest_of(descs[_i]), digests[_i]);
    }
}
END_TEST

static void assert_refused(hi_environment_desc desc, const char *wanted)
{
    hi_error error = {0};
    ck_assert_ptr_null(hi_environment_create(&desc, &error));
    ck_assert_int_eq(error.status, HI_ERROR_ARGUMENT);
    ck_assert_msg(strstr(error.message, wanted) != NULL, "%s", error.message);
}

START_TEST(mistakes_are_named)
{
    static const float bad_values[] = {NAN, INFINITY, -1};
    assert_refused(of_picture(0, 4), "is 0x4");
    assert_refused(of_picture(HI_MAX_ENVIRONMENT_WIDTH + 1, 1), "from 1 to 16384");
    assert_refused((hi_environment_desc){.width = 2, .height = 1}, "rgb is NULL");
    assert_refused((hi_environment_desc){.width = 2, .sky = &sky}, "both");
    assert_refused((hi_environment_desc){.threads = -1}, "threads is -1");
    for (int32_t i = 0; i < 3; i++) {
        picture[2][5][2] = bad_values[i];
        assert_refused(of_picture(WIDTH, HEIGHT), "at column 5, row 2");
    }
}
END_TEST

/* Their oracles take minutes under TSan or an emulator, where the digest below vouches for them. */
static TCase *integral_cases(void)
{
    TCase *cases = tcase_create("integrals");
    tcase_set_timeout(cases, 120);
    tcase_set_tags(cases, "slow");
    tcase_add_test(cases, smooth_light_keeps_its_directions_across_the_folds);
    tcase_add_loop_test(cases, levels_match_the_integral_beside_a_sun, 1, ENVIRONMENT_LEVELS);
    tcase_add_loop_test(cases, a_lone_sun_keeps_its_energy_and_hue_and_casts_no_negative_light, 0,
                        4);
    return cases;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("environment");
    TCase *cases = tcase_create("environment");
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, even_light_stays_exactly_even, 0, 5);
    tcase_add_test(cases, black_has_no_unit);
    tcase_add_test(cases, a_sky_is_decoded_and_has_its_halo);
    tcase_add_test(cases, the_studio_tells_a_cubes_faces_apart);
    tcase_add_loop_test(cases, the_bits_are_the_same_everywhere, 0, 3);
    tcase_add_test(cases, mistakes_are_named);
    suite_add_tcase(suite, cases);
    suite_add_tcase(suite, integral_cases());
    return suite;
}
