/* Sharp shadows. A beam 64 long, which lies along x, shades the half of a floor where z < -1. */
#include "pipeline/studio.h"

#include <stdlib.h>
#include <string.h>

enum { SIZE = 160 };

static studio open_floor(void)
{
    static const hi_lighting lighting = {.sun = {1, 1, 1}};
    studio set = studio_open(SIZE, SIZE);
    const hi_material *white =
        studio_material(&set, (hi_material_desc){.color = {1, 1, 1}, .casts_no_shadow = true});
    studio_quad(&set, (hi_vec3){-40, 0, 40}, (hi_vec3){80, 0, 0}, (hi_vec3){0, 0, -80}, 1, white);
    studio_quad(&set, (hi_vec3){-32, 3, -1}, (hi_vec3){64, 0, 0}, (hi_vec3){0, 0, -63}, 1, NULL);
    set.frame.shade = HI_SHADE_PHONG;
    set.frame.lighting = &lighting;
    set.frame.sun_direction = (hi_vec3){0, 1, 0};
    set.frame.shadows = set.frame.sharp_shadows = true;
    return set;
}

static void look(studio *set, hi_vec3 eye, hi_vec3 at, double fov)
{
    hi_view view;
    const hi_view_desc camera = {.eye = eye,
                                 .at = at,
                                 .up = {0, eye.x != at.x, -(eye.x == at.x)},
                                 .fov = fov,
                                 .near = 0.2,
                                 .far = 100};
    ck_assert_int_eq(hi_view_build(&camera, &view, NULL), HI_OK);
    set->frame.view = view.matrix;
    studio_draw(set);
}

/* Straight down on the shadow's edge, with 200 pixels to a unit. */
static void look_down(studio *set, double x)
{
    look(set, (hi_vec3){x, 2, -1}, (hi_vec3){x, 0, -1}, 2 * hi_atan2(0.4, 2));
}

static int32_t grey_rows(const studio *set)
{
    const int32_t white = channel_of(studio_pixel(set, SIZE / 2, SIZE - 1), 0);
    int32_t count = 0;
    for (int32_t y = 0; y < SIZE; y++) {
        const int32_t value = channel_of(studio_pixel(set, SIZE / 2, y), 0);
        count += value > 1 && value < white - 1;
    }
    ck_assert(white > 200 && channel_of(studio_pixel(set, SIZE / 2, 0), 0) == 0);
    return count;
}

/* The whole map has texels of 68 / 2048 units, and an edge fades over three. */
START_TEST(an_edge_near_the_eye_is_four_times_as_sharp)
{
    studio set = open_floor();
    look_down(&set, 0);
    ck_assert_double_eq_tol(grey_rows(&set), 3 * 200 * 68.0 / 2048 / 4, 1.5);
    set.frame.sharp_shadows = false;
    look_down(&set, 0);
    ck_assert_double_eq_tol(grey_rows(&set), 3 * 200 * 68.0 / 2048, 2.5);
    studio_close(&set);
}
END_TEST

/* The eye crosses several of the finer map's steps, in turn and at once. */
START_TEST(the_edge_does_not_crawl)
{
    studio set = open_floor();
    uint32_t first[SIZE];
    for (int32_t step = 0; step < 12; step++) {
        look_down(&set, step < 11 ? 0.73 * step : -20);
        for (int32_t y = 0; y < SIZE; y++) {
            first[y] = step == 0 ? studio_pixel(&set, 7, y) : first[y];
            ck_assert_double_eq_tol(channel_of(studio_pixel(&set, 7, y), 0),
                                    channel_of(first[y], 0), 2.5);
        }
    }
    studio_close(&set);
}
END_TEST

START_TEST(shadows_go_on_beyond_the_finer_map)
{
    studio set = open_floor();
    static uint32_t sharp[SIZE * SIZE];
    look(&set, (hi_vec3){-25, 1, -1}, (hi_vec3){-17, 0, -1}, 20);
    memcpy(sharp, set.pixels, sizeof sharp);
    set.frame.sharp_shadows = false;
    studio_draw(&set);
    int32_t unlike = 0, lit = 0;
    for (int32_t i = 0; i < SIZE * SIZE; i++) {
        unlike += abs(channel_of(sharp[i], 0) - channel_of(set.pixels[i], 0)) > 128;
        lit += channel_of(sharp[i], 0) > 200;
    }
    ck_assert_int_eq(unlike, 0);
    ck_assert_int_gt(lit, SIZE * SIZE / 8);
    ck_assert(memcmp(sharp, set.pixels, sizeof sharp) != 0);
    studio_close(&set);
}
END_TEST

/* The view crosses the finer map's rim, where the two are mixed. */
START_TEST(all_sets_and_threads_agree)
{
    studio set = open_floor();
    static uint32_t first[SIZE * SIZE];
    look(&set, (hi_vec3){-25, 1, -1}, (hi_vec3){-17, 0, -1}, 20);
    memcpy(first, set.pixels, sizeof first);
    for (hi_isa isa = HI_ISA_SCALAR; hi_isa_name(isa) != NULL; isa++) {
        if (hi_isa_available(isa)) {
            hi_renderer_destroy(set.renderer);
            set.renderer =
                hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = (int32_t)isa}, NULL);
            studio_draw(&set);
            ck_assert_mem_eq(first, set.pixels, sizeof first);
        }
    }
    studio_close(&set);
}
END_TEST

TCase *cascade_cases(void)
{
    TCase *cases = tcase_create("cascade");
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, an_edge_near_the_eye_is_four_times_as_sharp);
    tcase_add_test(cases, the_edge_does_not_crawl);
    tcase_add_test(cases, shadows_go_on_beyond_the_finer_map);
    tcase_add_test(cases, all_sets_and_threads_agree);
    return cases;
}
