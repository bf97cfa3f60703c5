/* Bounced light, against what can be worked out by hand. */
#include "kernels/kernels.h"
#include "pipeline/heap.h"
#include "pipeline/studio.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 131
#define HEIGHT 67

static const hi_lighting overcast = {.sky_ambient = {0.5, 0.5, 0.5},
                                     .ground_ambient = {0.5, 0.5, 0.5}};

static studio open_set(const hi_lighting *lighting)
{
    studio set = studio_open(WIDTH, HEIGHT);
    studio_perspective(&set, 1, 0.1, 100);
    set.frame.shade = HI_SHADE_PBR;
    set.frame.tone = HI_TONE_NONE;
    set.frame.lighting = lighting;
    return set;
}

static const hi_material *matte(studio *set, hi_color color)
{
    return studio_material(set, (hi_material_desc){.color = color, .double_sided = true});
}

/* A white wall ahead, on a floor that reaches far to all sides. Returns the floor. */
static hi_node *add_wall_and_floor(studio *set, hi_color floor)
{
    studio_quad(set, (hi_vec3){-8, -1, -3}, (hi_vec3){16, 0, 0}, (hi_vec3){0, 4, 0}, 1,
                matte(set, (hi_color){1, 1, 1}));
    return studio_quad(set, (hi_vec3){-8, -1, 13}, (hi_vec3){16, 0, 0}, (hi_vec3){0, 0, -16}, 1,
                       matte(set, floor));
}

static hi_bounce *bake(const studio *set, int32_t threads)
{
    return hi_bounce_create(set->scene,
                            &(hi_bounce_desc){.lighting = set->frame.lighting,
                                              .sun_direction = {0, 1, 0},
                                              .probes = 20000,
                                              .threads = threads},
                            NULL);
}

static void draw_with(studio *set, const hi_bounce *bounce)
{
    const hi_lighting *plain = set->frame.lighting;
    hi_lighting lighting = *plain;
    lighting.bounce = bounce;
    set->frame.lighting = &lighting;
    set->frame.sun_direction = (hi_vec3){0, 1, 0};
    studio_draw(set);
    set->frame.lighting = plain;
}

static void assert_middle(studio *set, double red, double blue, double tolerance)
{
    hi_bounce *bounce = bake(set, 1);
    ck_assert_ptr_nonnull(bounce);
    draw_with(set, bounce);
    const uint32_t color = studio_pixel(set, WIDTH / 2, HEIGHT / 2);
    ck_assert_double_eq_tol(pow(((color >> 16 & 255) / 255.0 + 0.055) / 1.055, 2.4), red,
                            tolerance);
    ck_assert_double_eq_tol(pow(((color & 255) / 255.0 + 0.055) / 1.055, 2.4), blue, tolerance);
    hi_bounce_destroy(bounce);
    studio_close(set);
}

/* The floor's underside is white, and comes first or last. */
START_TEST(of_two_faces_in_one_place_each_reflects_on_its_own_side)
{
    studio set = open_set(&overcast);
    studio_quad(&set, (hi_vec3){-8, -1, -3}, (hi_vec3){16, 0, 0}, (hi_vec3){0, 4, 0}, 1,
                matte(&set, (hi_color){1, 1, 1}));
    for (int32_t side = 0; side < 2; side++) {
        const double is_under = side == _i;
        const hi_material *own =
            studio_material(&set, (hi_material_desc){.color = {is_under, is_under, is_under}});
        studio_quad(&set, (hi_vec3){-8, -1, 13 - 16 * is_under}, (hi_vec3){16, 0, 0},
                    (hi_vec3){0, 0, 32 * is_under - 16}, 1, own);
    }
    assert_middle(&set, 0.27, 0.27, 0.04);
}
END_TEST

START_TEST(a_black_floor_takes_half_of_a_walls_light)
{
    studio set = open_set(&overcast);
    add_wall_and_floor(&set, (hi_color){0, 0, 0});
    assert_middle(&set, 0.27, 0.27, 0.04);
}
END_TEST

START_TEST(a_floor_that_has_moved_takes_none)
{
    studio set = open_set(&overcast);
    const hi_mat4 lower = hi_mat4_translation((hi_vec3){0, -0.1, 0});
    hi_node_set_transform(add_wall_and_floor(&set, (hi_color){0, 0, 0}), &lower);
    assert_middle(&set, 0.5, 0.5, 0.04);
}
END_TEST

/* The floor fills nearly half of the wall's view, and gets a little back from it. */
START_TEST(a_sunlit_floor_colours_the_wall)
{
    studio set = open_set(&(hi_lighting){.sun = {0.8, 0.8, 0.8}});
    add_wall_and_floor(&set, (hi_color){1, 0, 0});
    assert_middle(&set, 0.4, 0, 0.07);
}
END_TEST

START_TEST(nothing_passes_walls_without_thickness)
{
    studio set = open_set(&overcast);
    const hi_vec3 sides[3] = {{6, 0, 0}, {0, 6, 0}, {0, 0, 6}}, corner = {-3, -3, -3};
    for (int32_t i = 0; i < 6; i++) {
        studio_quad(&set, i < 3 ? corner : hi_vec3_add(corner, sides[i % 3]), sides[(i + 1) % 3],
                    sides[(i + 2) % 3], 1, matte(&set, (hi_color){1, 1, 1}));
    }
    hi_bounce *bounce = bake(&set, 1);
    ck_assert_double_lt(hi_bounce_level(bounce, (hi_vec3){0, 0, 0}), 0.01);
    ck_assert_double_eq(hi_bounce_level(bounce, (hi_vec3){50, 0, 0}), 1);
    hi_bounce_destroy(bounce);
    assert_middle(&set, 0, 0, 0.002);
}
END_TEST

static void draw_views(studio *set, const hi_bounce *bounce, uint32_t pictures[2][WIDTH * HEIGHT])
{
    const hi_frame_desc usual = set->frame;
    draw_with(set, bounce);
    memcpy(pictures[0], set->pixels, sizeof *pictures);
    set->frame.view =
        (hi_mat4){{{0.1, 0, 0.03, 0}, {0, 0.2, -0.05, 0}, {0, 0, -0.04, 0.6}, {0, 0, 0, 1}}};
    set->frame.viewport = (hi_rect){-7, 5, 120, 59};
    draw_with(set, bounce);
    memcpy(pictures[1], set->pixels, sizeof *pictures);
    set->frame = usual;
}

START_TEST(all_sets_and_thread_counts_agree)
{
    static uint32_t wanted[2][WIDTH * HEIGHT], found[2][WIDTH * HEIGHT];
    hi_lighting lighting = overcast;
    lighting.sun = (hi_color){1, 1, 1};
    lighting.points = &(hi_point_light){.color = {1, 0.5, 0}, .range = 5};
    lighting.point_count = 1;
    studio set = open_set(&lighting);
    add_wall_and_floor(&set, (hi_color){0.9, 0.5, 0.2});
    studio_quad(&set, (hi_vec3){0, -1, -1.5}, (hi_vec3){1, 0.2, -1}, (hi_vec3){0, 1, 0}, 1,
                studio_material(&set, (hi_material_desc){.color = {1, 1, 1},
                                                         .transparency = 0.5,
                                                         .alpha_mode = HI_ALPHA_BLEND}));
    for (hi_isa isa = HI_ISA_SCALAR; isa <= LAST_ISA; isa++) {
        const int32_t threads = 1 + (int32_t)(isa - HI_ISA_SCALAR);
        hi_renderer *renderer =
            hi_renderer_create(&(hi_renderer_desc){.isa = isa, .threads = threads}, NULL);
        if (renderer == NULL) {
            continue;
        }
        hi_renderer_destroy(set.renderer);
        set.renderer = renderer;
        hi_bounce *bounce = bake(&set, threads);
        draw_views(&set, bounce, isa == HI_ISA_SCALAR ? wanted : found);
        ck_assert(isa == HI_ISA_SCALAR || memcmp(wanted, found, sizeof found) == 0);
        hi_bounce_destroy(bounce);
    }
    studio_close(&set);
}
END_TEST

START_TEST(failures_leave_nothing_behind)
{
    studio set = open_set(&(hi_lighting){
        .sun = {1, 1, 1}, .points = &(hi_point_light){.range = 5}, .point_count = 1});
    add_wall_and_floor(&set, (hi_color){1, 1, 1});
    ck_assert_ptr_null(hi_bounce_create(set.scene, &(hi_bounce_desc){0}, NULL));
    ck_assert_ptr_null(hi_bounce_create(
        set.scene, &(hi_bounce_desc){.lighting = &overcast, .box.max.x = 1}, NULL));
    const size_t before = heap_in_use().blocks;
    bool failed = true;
    for (long allowed = 0; failed; allowed++) {
        heap_fail_after(allowed);
        hi_bounce *bounce = bake(&set, 1);
        failed = heap_recover();
        ck_assert(failed == (bounce == NULL));
        hi_bounce_destroy(bounce);
        ck_assert_uint_eq(heap_in_use().blocks, before);
    }
    studio_close(&set);
}
END_TEST

TCase *bounce_cases(void)
{
    TCase *cases = tcase_create("bounce");
    tcase_set_timeout(cases, 60);
    tcase_add_loop_test(cases, of_two_faces_in_one_place_each_reflects_on_its_own_side, 0, 2);
    tcase_add_test(cases, a_black_floor_takes_half_of_a_walls_light);
    tcase_add_test(cases, a_floor_that_has_moved_takes_none);
    tcase_add_test(cases, a_sunlit_floor_colours_the_wall);
    tcase_add_test(cases, nothing_passes_walls_without_thickness);
    tcase_add_test(cases, all_sets_and_thread_counts_agree);
    tcase_add_test(cases, failures_leave_nothing_behind);
    return cases;
}
