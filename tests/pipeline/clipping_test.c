/* Clipping, against rays that are cast in doubles and clip nothing. */
#include "pipeline/studio.h"

#include <math.h>

#define SIZE 64
#define NEAR 1.0
#define FAR 16.0

static bool ray_hits(const hi_vec3 corners[3], double x, double y)
{
    const hi_vec3 ray = {2 * x / SIZE - 1, 1 - 2 * y / SIZE, -1};
    double weights[3];
    double sum = 0;
    for (int32_t i = 0; i < 3; i++) {
        weights[i] = hi_vec3_dot(ray, hi_vec3_cross(corners[(i + 1) % 3], corners[(i + 2) % 3]));
        sum += weights[i];
    }
    const double distance = hi_vec3_dot(corners[0], hi_vec3_cross(corners[1], corners[2])) / sum;
    return weights[0] / sum >= 0 && weights[1] / sum >= 0 && weights[2] / sum >= 0 &&
           distance >= NEAR - 1e-12 && distance <= FAR + 1e-12;
}

/* A pixel is judged unless an edge passes within 0.02 of its centre. Returns how many are hit. */
static int32_t assert_matches_rays(studio *set, const hi_vec3 corners[3])
{
    const double positions[] = {corners[0].x, corners[0].y, corners[0].z,
                                corners[1].x, corners[1].y, corners[1].z,
                                corners[2].x, corners[2].y, corners[2].z};
    studio_clear(set);
    studio_triangles(set, positions, 1, NULL);
    studio_draw(set);
    int32_t wrong = 0;
    for (int32_t i = 0; i < SIZE * SIZE; i++) {
        const int32_t row = i / SIZE;
        const bool drawn = set->pixels[i] == WHITE;
        bool agrees = false;
        for (int32_t sample_point = 0; sample_point < 9 && !agrees; sample_point++) {
            const int32_t down = sample_point / 3;
            agrees = drawn == ray_hits(corners, i % SIZE + 0.48 + 0.02 * (sample_point % 3),
                                       row + 0.48 + 0.02 * down);
        }
        wrong += !agrees;
    }
    ck_assert_msg(wrong == 0, "%d pixels are wrong with a corner at %g %g %g", wrong, corners[0].x,
                  corners[0].y, corners[0].z);
    return studio_count(set, WHITE);
}

static studio open_view(void)
{
    studio set = studio_open(SIZE, SIZE);
    studio_perspective(&set, 1, NEAR, FAR);
    return set;
}

START_TEST(a_corner_is_pushed_out_in_all_26_directions)
{
    studio set = open_view();
    for (int32_t i = 0; i < 27 * 3; i++) {
        const int32_t place[] = {i % 3, i / 3 % 3, i / 9 % 3};
        const double push = (double[]){7, 60, 5000}[i / 27];
        const hi_vec3 corners[] = {
            {(place[0] - 1) * push, (place[1] - 1) * push, (place[2] - 1) * push - 4},
            {-1.3, -2.1, -5},
            {2.4, -0.7, -3}};
        ck_assert_int_gt(assert_matches_rays(&set, corners), 0);
    }
    studio_close(&set);
}
END_TEST

START_TEST(corners_lie_behind_the_eye_at_it_and_on_planes)
{
    const hi_vec3 awkward[] = {{1, 2, 9},         {0, 3, 0},  {5, -1, 0},       {0.5, 0.25, -NEAR},
                               {3, 1, -FAR},      {4, 0, -4}, {0, -4, -4},      {1, 1, -NEAR},
                               {-FAR, FAR, -FAR}, {8, 8, -4}, {-2, 1e-9, 1e-9}, {0.3, -0.4, -6}};
    const int32_t count = sizeof awkward / sizeof *awkward;
    studio set = open_view();
    int32_t hit = 0;
    for (int32_t a = 0; a < count; a++) {
        for (int32_t b = 0; b < a; b++) {
            for (int32_t c = 0; c < b; c++) {
                hit += assert_matches_rays(&set, (hi_vec3[]){awkward[a], awkward[b], awkward[c]});
            }
        }
    }
    ck_assert_int_gt(hit, 10000);
    ck_assert_int_eq(assert_matches_rays(&set, (hi_vec3[]){{0, 0, 0}, {1, 2, -5}, {-3, 1, -4}}), 0);
    ck_assert_int_eq(assert_matches_rays(&set, (hi_vec3[]){{0, 2, 3}, {-2, -2, 3}, {2, -2, 3}}), 0);
    studio_close(&set);
}
END_TEST

START_TEST(what_lies_in_the_near_or_far_plane_is_drawn)
{
    const double z = _i == 0 ? -NEAR : -FAR;
    studio set = open_view();
    ck_assert_int_eq(
        assert_matches_rays(&set, (hi_vec3[]){{-99, -99, z}, {99, -99, z}, {0, 199, z}}),
        SIZE * SIZE);
    studio_close(&set);
}
END_TEST

START_TEST(random_triangles_surround_the_eye)
{
    studio set = open_view();
    random_state random = {26};
    int32_t hit = 0;
    for (int32_t round = 0; round < 200; round++) {
        hi_vec3 corners[3];
        for (int32_t i = 0; i < 3; i++) {
            const double reach = ldexp(1, random_int(&random, 0, 7));
            corners[i].x = random_real(&random, -reach, reach);
            corners[i].y = random_real(&random, -reach, reach);
            corners[i].z = random_real(&random, -reach, reach);
        }
        hit += assert_matches_rays(&set, corners);
    }
    ck_assert_int_gt(hit, 10000);
    studio_close(&set);
}
END_TEST

static uint32_t fate_pixel(hi_fate fate)
{
    const hi_color color = hi_fate_color(fate);
    return BLACK | (uint32_t)(lround(color.r * 255) << 16 | lround(color.g * 255) << 8 |
                              lround(color.b * 255));
}

START_TEST(a_study_shows_each_fate)
{
    studio set = studio_open(128, SIZE);
    /* The studied camera sees the left half of the frame. */
    hi_study study = {.view = set.frame.view};
    study.view.m[0][0] *= 2;
    set.frame.study = &study;
    set.frame.cull = HI_CULL_BACK;
    const hi_material_desc white = {.color = {1, 1, 1}};
    studio_card(&set, (hi_rect){4, 4, 10, 10}, 0.5, white);
    studio_card(&set, (hi_rect){40, 4, -10, 10}, 0.5, white);
    studio_card(&set, (hi_rect){100, 4, 10, 10}, 0.5, white);
    studio_card(&set, (hi_rect){24, 24, 80, 36}, 0.5, white);
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, fate_pixel(HI_FATE_DRAWN)), 100);
    ck_assert_int_eq(studio_count(&set, fate_pixel(HI_FATE_BACK_FACING)), 100);
    ck_assert_uint_eq(studio_pixel(&set, 105, 8), fate_pixel(HI_FATE_OUTSIDE));
    ck_assert_uint_eq(studio_pixel(&set, 90, 50), fate_pixel(HI_FATE_OUTSIDE));
    ck_assert_uint_eq(studio_pixel(&set, 34, 32), fate_pixel(HI_FATE_CLIPPED));
    assert_color_near(studio_pixel(&set, 63, 32), 204, 25.5, 0, 1);
    study.crop = true;
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, fate_pixel(HI_FATE_OUTSIDE)), 0);
    ck_assert_uint_eq(studio_pixel(&set, 90, 50), BLACK);
    ck_assert_uint_eq(studio_pixel(&set, 34, 32), fate_pixel(HI_FATE_CLIPPED));
    studio_close(&set);
}
END_TEST

TCase *clipping_cases(void)
{
    TCase *cases = tcase_create("clipping");
    tcase_add_test(cases, a_corner_is_pushed_out_in_all_26_directions);
    tcase_add_test(cases, corners_lie_behind_the_eye_at_it_and_on_planes);
    tcase_add_loop_test(cases, what_lies_in_the_near_or_far_plane_is_drawn, 0, 2);
    tcase_add_test(cases, random_triangles_surround_the_eye);
    tcase_add_test(cases, a_study_shows_each_fate);
    return cases;
}
