/* The plain shadings and the diagnostic views, against worked values. */
#include "pipeline/studio.h"

#include <math.h>

/* A wall two units ahead that fills the view, with one normal at all its vertices. */
static hi_node *add_wall(studio *set, hi_vec3 normal)
{
    const double positions[] = {-9, -9, -2, 9, -9, -2, 0, 19, -2};
    float normals[9];
    for (size_t i = 0; i < 9; i += 3) {
        normals[i] = (float)normal.x;
        normals[i + 1] = (float)normal.y;
        normals[i + 2] = (float)normal.z;
    }
    studio_perspective(set, 1, 1, 5);
    return studio_add(
        set, (hi_mesh_desc){.vertex_count = 3, .positions = positions, .normals = normals},
        (hi_part_desc){.index_count = 3,
                       .material =
                           studio_material(set, (hi_material_desc){.color = {1, 0.5, 0.2}})});
}

static void assert_wall(studio *set, hi_shade shade, double light)
{
    set->frame.shade = shade;
    studio_draw(set);
    assert_color_near(studio_pixel(set, 5, 9), 255 * light, 127.5 * light, 51 * light, 0.6);
}

START_TEST(gouraud_and_flat_follow_their_formula)
{
    studio set = studio_open(16, 16);
    hi_node *wall = add_wall(&set, (hi_vec3){3, 0, 4});
    set.frame.sun_direction = (hi_vec3){12, 0, 5};
    assert_wall(&set, HI_SHADE_UNLIT, 1);
    assert_wall(&set, HI_SHADE_GOURAUD, 0.25 + 0.75 * (36 + 20) / 65);
    assert_wall(&set, HI_SHADE_FLAT, 0.25 + 0.75 * 5 / 13);
    /* Stretching x by 4 takes the normal to (3 / 4, 0, 4); mirroring reverses its x. */
    const hi_mat4 stretch = hi_mat4_scaling((hi_vec3){-4, 1, 1});
    hi_node_set_transform(wall, &stretch);
    assert_wall(&set, HI_SHADE_GOURAUD, 0.25 + 0.75 * (20 - 9) / 13 / hypot(0.75, 4));
    assert_wall(&set, HI_SHADE_FLAT, 0.25 + 0.75 * 5 / 13);
    set.frame.sun_direction = (hi_vec3){0, 0, -1};
    assert_wall(&set, HI_SHADE_GOURAUD, 0.25);
    studio_close(&set);
}
END_TEST

START_TEST(normals_follow_a_node_that_slides_hides_and_turns)
{
    studio set = studio_open(16, 16);
    hi_node *wall = add_wall(&set, (hi_vec3){3, 0, 4});
    set.frame.sun_direction = (hi_vec3){12, 0, 5};
    hi_mat4 place = hi_mat4_translation((hi_vec3){0, 0, -1});
    hi_node_set_transform(wall, &place);
    assert_wall(&set, HI_SHADE_GOURAUD, 0.25 + 0.75 * (36 + 20) / 65);
    /* A quarter turn, made while the node is hidden, takes the normal to (0, 3, 4). */
    place = hi_mat4_rotation((hi_vec3){0, 0, 1}, 90);
    place.m[2][3] = NAN;
    hi_node_set_transform(wall, &place);
    place.m[2][3] = 0;
    hi_node_set_transform(wall, &place);
    assert_wall(&set, HI_SHADE_GOURAUD, 0.25 + 0.75 * 20 / 65);
    studio_close(&set);
}
END_TEST

START_TEST(vertex_colours_are_perspective_correct_across_a_clip)
{
    const double positions[] = {-30, -1, 2, 30, -1, 2, 0, -1, -18};
    const uint8_t colors[] = {255, 0, 0, 255, 255, 0, 0, 255, 0, 0, 255, 255};
    studio set = studio_open(200, 200);
    studio_perspective(&set, 1, 0.1, 100);
    studio_add(&set, (hi_mesh_desc){.vertex_count = 3, .positions = positions, .colors = colors},
               (hi_part_desc){.index_count = 3});
    studio_draw(&set);
    for (int32_t y = 106; y < 200; y++) {
        const double far_share = (100 / (y - 99.5) + 2) / 20;
        assert_color_near(studio_pixel(&set, 100, y), 255 * (1 - far_share), 0, 255 * far_share,
                          1.5);
    }
    studio_close(&set);
}
END_TEST

START_TEST(depth_and_normals_are_shown)
{
    studio set = studio_open(16, 16);
    add_wall(&set, (hi_vec3){-0.6, 0, 0.8});
    set.frame.shade = HI_SHADE_DEPTH;
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, 3, 3), 191.25, 191.25, 191.25, 0.6);
    set.frame.shade = HI_SHADE_NORMALS;
    studio_draw(&set);
    assert_color_near(studio_pixel(&set, 3, 3), 51, 127.5, 229.5, 0.6);
    studio_close(&set);
}
END_TEST

START_TEST(wires_hide_behind_surfaces_or_show_through)
{
    const double positions[] = {4,  60.5, 0.2, 60, 60.5, 0.4, 32, 2,  0.3,
                                26, 50.5, 0.8, 38, 50.5, 0.8, 32, 30, 0.8};
    studio set = studio_open(64, 64);
    studio_triangles(&set, positions, 2, NULL);
    for (int32_t all = 0; all < 2; all++) {
        set.frame.shade = all ? HI_SHADE_WIRE_ALL : HI_SHADE_WIRE;
        studio_draw(&set);
        for (int32_t x = 5; x < 59; x++) {
            ck_assert_uint_ne(studio_pixel(&set, x, 60), BLACK);
        }
        ck_assert_uint_eq(studio_pixel(&set, 32, 55), BLACK);
        ck_assert_int_eq(studio_pixel(&set, 32, 50) != BLACK, all);
    }
    studio_close(&set);
}
END_TEST

static void add_pinwheel(studio *set)
{
    for (int32_t i = 0; i < 9; i++) {
        const double angle = 40 * i + 3;
        const double positions[] = {64,
                                    64,
                                    0.5,
                                    64 + 60 * hi_cos(angle),
                                    64 + 60 * hi_sin(angle),
                                    0.5,
                                    64 + 60 * hi_cos(angle + 19),
                                    64 + 60 * hi_sin(angle + 19),
                                    0.5};
        studio_triangles(set, positions, 1, NULL);
    }
}

static double distance_from_average(const studio *plain, const studio *fine)
{
    double squares = 0;
    for (int32_t i = 0; i < 128 * 128; i++) {
        double error = channel_of(plain->pixels[i], 1);
        for (int32_t j = 0; j < 64; j++) {
            error -=
                channel_of(studio_pixel(fine, i % 128 * 8 + j % 8, i / 128 * 8 + j / 8), 1) / 64.0;
        }
        squares += error * error;
    }
    return squares;
}

START_TEST(antialiased_edges_lie_closer_to_a_supersampled_picture)
{
    studio set = studio_open(128, 128);
    studio fine = studio_open(1024, 1024);
    fine.frame.view = set.frame.view;
    add_pinwheel(&set);
    add_pinwheel(&fine);
    studio_draw(&fine);
    studio_draw(&set);
    const double plain = distance_from_average(&set, &fine);
    set.frame.antialias = true;
    studio_draw(&set);
    ck_assert_double_lt(distance_from_average(&set, &fine), plain / 3);
    studio_close(&set);
    studio_close(&fine);
}
END_TEST

TCase *shading_cases(void)
{
    TCase *cases = tcase_create("shading");
    tcase_add_test(cases, gouraud_and_flat_follow_their_formula);
    tcase_add_test(cases, normals_follow_a_node_that_slides_hides_and_turns);
    tcase_add_test(cases, vertex_colours_are_perspective_correct_across_a_clip);
    tcase_add_test(cases, depth_and_normals_are_shown);
    tcase_add_test(cases, wires_hide_behind_surfaces_or_show_through);
    tcase_add_test(cases, antialiased_edges_lie_closer_to_a_supersampled_picture);
    return cases;
}
