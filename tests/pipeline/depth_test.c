/* Which surface shows. */
#include "pipeline/studio.h"

#include <math.h>

START_TEST(the_earlier_node_wins_a_tie)
{
    studio set = studio_open(200, 100);
    studio_perspective(&set, 1, 0.1, 100);
    const hi_color colors[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const hi_alpha_mode modes[] = {HI_ALPHA_OPAQUE, HI_ALPHA_CUTOUT, HI_ALPHA_BLEND};
    for (int32_t i = 0; i < 3; i++) {
        const double size = 1 + 1.5 * i;
        const hi_material_desc material = {.color = colors[i], .alpha_mode = modes[(i + _i) % 3]};
        studio_quad(&set, (hi_vec3){-size, -size, -5}, (hi_vec3){2 * size, 0, 0},
                    (hi_vec3){0, 2 * size, 0}, 1, studio_material(&set, material));
    }
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, RED), 20 * 20);
    ck_assert_int_eq(studio_count(&set, GREEN), 50 * 50 - 20 * 20);
    ck_assert_int_eq(studio_count(&set, BLUE), 80 * 80 - 50 * 50);
    studio_close(&set);
}
END_TEST

/* Clustering sorts these by place and drawing sorts them by depth; neither may change the winner.
 */
START_TEST(the_earlier_triangle_of_a_mesh_wins_a_tie)
{
    enum { COUNT = 300 };
    static double positions[COUNT][9];
    static uint8_t colors[COUNT][3][4];
    random_state random = {7};
    for (int32_t i = 0; i < COUNT; i++) {
        for (int32_t corner = 0; corner < 3; corner++) {
            double *position = &positions[i][3 * corner];
            position[0] = 16 + (corner - 1) * random_real(&random, 200, 900);
            position[1] = corner == 1 ? random_real(&random, 200, 900) : -50;
            position[2] = 0.5;
            colors[i][corner][i == 0 ? 0 : 1] = 255;
        }
    }
    studio set = studio_open(32, 32);
    studio_add(&set,
               (hi_mesh_desc){.vertex_count = 3 * COUNT,
                              .positions = &positions[0][0],
                              .colors = &colors[0][0][0]},
               (hi_part_desc){.index_count = 3 * COUNT});
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, RED), 32 * 32);
    studio_close(&set);
}
END_TEST

START_TEST(depth_tells_a_thousandth_apart_at_a_ratio_of_100000)
{
    studio set = studio_open(300, 200);
    studio_perspective(&set, 1, 0.01, 1000);
    const double distance = (double[]){0.02, 1, 50, 500}[_i];
    for (int32_t i = 0; i < 2; i++) {
        const double d = distance * (i == 0 ? 1.001 : 1);
        studio_quad(&set, (hi_vec3){-3 * d, -3 * d, -0.7 * d}, (hi_vec3){6 * d, 0, -0.4 * d},
                    (hi_vec3){0, 6 * d, -0.2 * d}, 1,
                    studio_material(&set, (hi_material_desc){.color = {1 - i, i, 0}}));
    }
    studio_draw(&set);
    ck_assert_int_eq(studio_count(&set, GREEN), 300 * 200);
    studio_close(&set);
}
END_TEST

START_TEST(the_depth_buffer_is_within_16_steps)
{
    studio set = studio_open(512, 256);
    studio_quad(&set, (hi_vec3){0, 0, 0.125}, (hi_vec3){512, 0, 0.3125}, (hi_vec3){0, 256, 0.40625},
                1, NULL);
    studio_draw(&set);
    int32_t too_far = 0;
    for (int32_t i = 0; i < 512 * 256; i++) {
        const int32_t y = i / 512;
        const double z = 0.125 + 0.3125 * (i % 512 + 0.5) / 512 + 0.40625 * (y + 0.5) / 256;
        too_far += fabs(set.depths[i] - (64 + (1 - z) * 0x1p30)) > 16;
    }
    ck_assert_int_eq(too_far, 0);
    studio_close(&set);
}
END_TEST

START_TEST(hidden_and_unseen_clusters_are_not_projected)
{
    studio set = studio_open(256, 128);
    const hi_material_desc white = {.color = {1, 1, 1}};
    studio_card(&set, (hi_rect){20, 20, 30, 30}, 0.75, white);
    studio_card(&set, (hi_rect){0, 0, 256, 128}, 0.25, white);
    studio_card(&set, (hi_rect){400, 0, 30, 30}, 0.5, white);
    studio_draw(&set);
    const hi_stats stats = hi_renderer_stats(set.renderer);
    ck_assert(stats.scene == 6 && stats.culled == 2 && stats.hidden == 2 && stats.drawn == 2);
    studio_close(&set);
}
END_TEST

START_TEST(blended_surfaces_go_back_to_front)
{
    studio set = studio_open(16, 16);
    const hi_rect all = {0, 0, 16, 16};
    const hi_color colors[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int32_t i = 0; i < 3; i++) {
        const int32_t layer = (i + _i) % 3;
        studio_card(&set, all, 0.2 + 0.2 * layer,
                    (hi_material_desc){
                        .color = colors[layer], .transparency = 0.5, .alpha_mode = HI_ALPHA_BLEND});
    }
    studio_card(&set, (hi_rect){8, 0, 8, 16}, 0.3, (hi_material_desc){.color = {1, 1, 1}});
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, 3, 5), 127.5, 63.75, 31.9, 1.5);
    assert_color_near(studio_pixel(&set, 12, 5), 255, 127.5, 127.5, 1);
    set.frame.transparent_background = true;
    studio_draw(&set);
    ck_assert_double_eq_tol(studio_pixel(&set, 3, 5) >> 24, 255 * 0.875, 1.5);
    ck_assert_uint_eq(studio_pixel(&set, 12, 5) >> 24, 255);
    studio_close(&set);
}
END_TEST

TCase *depth_cases(void)
{
    TCase *cases = tcase_create("depth");
    tcase_add_loop_test(cases, the_earlier_node_wins_a_tie, 0, 3);
    tcase_add_test(cases, the_earlier_triangle_of_a_mesh_wins_a_tie);
    tcase_add_loop_test(cases, depth_tells_a_thousandth_apart_at_a_ratio_of_100000, 0, 4);
    tcase_add_test(cases, the_depth_buffer_is_within_16_steps);
    tcase_add_test(cases, hidden_and_unseen_clusters_are_not_projected);
    tcase_add_loop_test(cases, blended_surfaces_go_back_to_front, 0, 3);
    return cases;
}
