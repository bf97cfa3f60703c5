/* From the mesh to the texel, against values worked by hand. */
#include "app/probe/cases.h"

#include <hither/pose.h>

#define WHITE ((hi_material_desc){.color = {1, 1, 1}})
#define NO_MORE ((hi_mesh_desc){0})
#define IN_PLACE ((hi_node_desc){0})

static void assert_near(hi_vec3 found, hi_vec3 expected, double tolerance)
{
    ck_assert_msg(hi_vec3_length(hi_vec3_sub(found, expected)) <= tolerance,
                  "(%g, %g, %g) is not (%g, %g, %g)", found.x, found.y, found.z, expected.x,
                  expected.y, expected.z);
}

/* `x` and `y` are in pixels from the frame's corner; the kernels count from the first centre. */
static void assert_vertex(const traced_vertex *vertex, double x, double y, double depth)
{
    ck_assert_int_eq(vertex->x, (int32_t)(x * 256) - 128);
    ck_assert_int_eq(vertex->y, (int32_t)(y * 256) - 128);
    ck_assert_double_eq_tol(vertex->depth, 64 + depth * 0x1p30, 64);
}

START_TEST(a_triangle_has_its_worked_values)
{
    const hi_mat4 back = hi_mat4_translation((hi_vec3){0, 0, -2});
    add_wall(8, WHITE);
    add_triangle((const double[]){-1, -1, 0, 1, -1, 0, -2, 2, -2}, WHITE, NO_MORE,
                 (hi_node_desc){.transform = &back});
    const pixel_trace trace = trace_at(23, 39);
    const traced_journey *journey = &trace.journey;
    const traced_corner *c = &journey->corners[2];
    ck_assert(trace.subject == SUBJECT_TRIANGLE && trace.node == 1 && !journey->from_behind);
    assert_near(c->model, (hi_vec3){-2, 2, -2}, 0);
    ck_assert_double_eq((c->grid[1] - journey->corners[0].grid[1]) * journey->grid_step, 3);
    assert_near(c->world, (hi_vec3){-2, 2, -4}, 0);
    assert_near((hi_vec3){c->clip.x, c->clip.y, c->clip.z}, (hi_vec3){-2, 2, 3.375}, 1e-8);
    ck_assert_double_eq_tol(c->clip.w, 4, 1e-8);
    ck_assert_int_eq(journey->vertex_count, 3);
    assert_vertex(&journey->vertices[0], 16, 48, 7 / 16.0);
    assert_vertex(&journey->vertices[1], 48, 48, 7 / 16.0);
    assert_vertex(&journey->vertices[2], 16, 16, 5 / 32.0);
    /* On the screen the corners weigh 16, 7.5 and 8.5 in 32, and their w are 2, 2 and 4. */
    for (int32_t i = 0; i < 3; i++) {
        const double weights[] = {16, 7.5, 8.5};
        ck_assert_double_eq((double)journey->edges[i],
                            weights[journey->piece[(i + 2) % 3]] * 32 * 256 * 256);
    }
    assert_near(journey->shares, hi_vec3_scale((hi_vec3){8, 3.75, 2.125}, 1 / 13.875), 1e-8);
    ck_assert_double_eq_tol(trace.depth, 64 + (23.5 * 7 / 16 + 8.5 * 5 / 32) * 0x1p25, 64);
    const hi_vec3 point = hi_vec3_scale((hi_vec3){-8.5, -7.5, -32}, 1 / 13.875);
    assert_near(journey->point, point, 1e-8);
    ck_assert_double_eq_tol(journey->distance, hi_vec3_length(point), 1e-8);
}
END_TEST

/* The guard band of this frame is |x|, |y| <= 2 w. On the floor y = -1, AC meets its right side at
 * x = 6, z = -3; that side meets the near plane at x = 2; and AB meets the near plane at x = 0. */
START_TEST(the_near_plane_and_a_side_cut_a_triangle)
{
    add_triangle((const double[]){0, -1, -4, 0, -1, 2, 12, -1, -2}, WHITE, NO_MORE, IN_PLACE);
    const traced_journey journey = trace_at(47, 47).journey;
    const outcode near = outcode_bit(CLIP_NEAR), right = outcode_bit(CLIP_RIGHT);
    ck_assert_int_eq(journey.guard_pixels, 64);
    ck_assert_uint_eq(journey.corners[0].outside, 0);
    ck_assert_uint_ne(journey.corners[1].outside & near, 0);
    ck_assert_uint_eq(journey.corners[2].outside, right);
    ck_assert_int_eq(journey.vertex_count, 4);
    const traced_vertex *v = journey.vertices;
    ck_assert(v[0].corner == 0 && v[1].corner == TRACE_NO_CORNER);
    ck_assert(v[1].planes == near && v[2].planes == (near | right) && v[3].planes == right);
    assert_vertex(&v[0], 32, 40, 5 / 32.0);
    assert_vertex(&v[1], 32, 64, 1);
    assert_vertex(&v[2], 96, 64, 1);
    assert_vertex(&v[3], 96, 42.668, 1 / 4.0);
    assert_near(journey.point, (hi_vec3){1, -1, -32 / 15.5}, 1e-3);
}
END_TEST

static const struct {
    hi_shade shade;
    hi_filter filter;
    float across, down; /* Texels a pixel. */
    int32_t levels[2], taps;
    double coarser_share;
} footprints[] = {
    {HI_SHADE_UNLIT, HI_FILTER_BILINEAR, 4, 4, {2, 2}, 1, 0},
    {HI_SHADE_UNLIT, HI_FILTER_BILINEAR, 0.5F, 0.25F, {0, 0}, 1, 0},
    {HI_SHADE_UNLIT, HI_FILTER_NEAREST, 4, 4, {0, 0}, 1, 0},
    {HI_SHADE_PBR, HI_FILTER_BILINEAR, 2, 15, {4, 4}, 1, 0},
    {HI_SHADE_PHONG, HI_FILTER_TRILINEAR, 5, 3, {2, 3}, 2, 0.322},
    {HI_SHADE_PBR, HI_FILTER_ANISOTROPIC, 2, 12, {1, 1}, 4, 0},
};

/* The triangle's short sides are 32 pixels long, and the texture's 256 texels. */
START_TEST(the_mip_level_follows_the_footprint)
{
    static const uint8_t texels[256 * 256 * 4];
    const float across = footprints[_i].across, down = footprints[_i].down;
    hi_material_desc material = WHITE;
    material.texture = hi_scene_add_texture(
        scene, &(hi_texture_desc){.rgba = texels, .width = 256, .height = 256}, NULL);
    add_triangle((const double[]){-1, 1, -2, -1, -1, -2, 1, 1, -2}, material,
                 (hi_mesh_desc){.uvs = (const float[]){0, 0, 0, down / 8, across / 8, 0}},
                 IN_PLACE);
    frame.shade = footprints[_i].shade;
    frame.filter = footprints[_i].filter;
    frame.lighting = &(hi_lighting){.sun = {1, 1, 1}};
    const traced_texture found = trace_at(25, 21).texture;
    assert_near((hi_vec3){found.u, found.v, 0}, (hi_vec3){9.5 * across / 256, 5.5 * down / 256, 0},
                1e-6);
    assert_near((hi_vec3){found.across, found.down, 0}, (hi_vec3){across, down, 0}, 1e-5);
    ck_assert_int_eq(found.levels[0], footprints[_i].levels[0]);
    ck_assert_int_eq(found.levels[1], footprints[_i].levels[1]);
    ck_assert_int_eq(found.taps, footprints[_i].taps);
    ck_assert_double_eq_tol(found.coarser_share, footprints[_i].coarser_share, 0.01);
    ck_assert_double_eq_tol(found.column + 0.75, 9.5 * across / (1 << found.levels[0]), 0.8);
}
END_TEST

/* Their shared edge runs through pixel centres, where a ray could meet either. */
START_TEST(an_edge_belongs_to_the_triangle_that_was_drawn)
{
    add_triangle((const double[]){-1, 1, -2, -1, -1, -2, 1, -1, -2},
                 (hi_material_desc){.color = {1, 0, 0}}, NO_MORE, IN_PLACE);
    add_triangle((const double[]){-1, 1, -2, 1, -1, -2, 1, 1, -2}, WHITE, NO_MORE, IN_PLACE);
    ck_assert_uint_eq(trace_at(29, 30).node, 0);
    const pixel_trace trace = trace_at(30, 30);
    ck_assert(trace.node == 1 && trace.color == 0xFFFFFFFFU);
    ck_assert_int_eq(trace.journey.edges[0] * trace.journey.edges[1] * trace.journey.edges[2], 0);
    ck_assert_int_eq(trace_at(48, 30).subject, SUBJECT_NOTHING);
}
END_TEST

START_TEST(a_posed_mesh_is_followed_as_posed)
{
    const hi_morph_desc lift = {.positions = (const float[]){0, 0, 0, 0, 0, 0, 0, 2, 0}};
    const hi_rig_desc rig = {.targets = &lift, .target_count = 1};
    hi_node *node = add_triangle((const double[]){-1, -1, -2, 1, -1, -2, 0, 0, -2}, WHITE,
                                 (hi_mesh_desc){.rig = &rig}, IN_PLACE);
    ck_assert_int_eq(trace_at(32, 24).subject, SUBJECT_NOTHING);
    hi_node_set_pose(
        node, &(hi_pose_desc){.morph_weights = (const double[]){0.5}, .morph_weight_count = 1},
        NULL);
    const pixel_trace trace = trace_at(32, 24);
    ck_assert(trace.is_posed);
    assert_near(trace.journey.corners[2].model, (hi_vec3){0, 1, -2}, 1e-4);
}
END_TEST

START_TEST(lines_wires_and_overdraw_are_told_apart)
{
    const hi_part_desc line = {.index_count = 2, .primitive = HI_LINES, .width = 3};
    add_wall(4, WHITE);
    add_wall(3, WHITE);
    add_triangle((const double[]){-1, 0, -2, 1, 0, -2, 0, 0, 0}, WHITE,
                 (hi_mesh_desc){.parts = &line}, IN_PLACE);
    const pixel_trace trace = trace_at(30, 32);
    ck_assert(trace.subject == SUBJECT_LINE && trace.journey.vertex_count == 2);
    assert_vertex(&trace.journey.vertices[1], 48, 32, 7 / 16.0);
    frame.shade = HI_SHADE_OVERDRAW;
    const pixel_trace counted = trace_at(30, 40);
    ck_assert(counted.overdraw == 2 && counted.node == 1);
    frame.shade = HI_SHADE_WIRE;
    ck_assert_int_eq(trace_at(21, 21).subject, SUBJECT_WIRE);
    ck_assert_int_eq(trace_at(30, 40).subject, SUBJECT_TRIANGLE);
}
END_TEST

START_TEST(the_layer_with_most_of_the_colour_is_followed)
{
    add_wall(4, WHITE);
    add_wall(5, (hi_material_desc){.alpha_mode = HI_ALPHA_BLEND});
    add_wall(2, (hi_material_desc){.alpha_mode = HI_ALPHA_BLEND, .transparency = 0.8});
    pixel_trace trace = trace_at(32, 32);
    ck_assert(trace.node == 0 && trace.layers == 1 && !trace.is_blended);
    ck_assert_uint_eq(trace.light.fogged, 0xFFFFFFFFU);
    add_wall(3, (hi_material_desc){.alpha_mode = HI_ALPHA_BLEND, .transparency = 0.4});
    trace = trace_at(32, 32);
    ck_assert(trace.node == 3 && trace.layers == 2 && trace.is_blended);
    ck_assert_double_eq_tol(trace.alpha, 0.6, 0.005);
    ck_assert_double_eq_tol(trace.depth, 64 + 0x1p28, 64);
}
END_TEST

TCase *journey_cases(void)
{
    TCase *cases = tcase_create("journey");
    tcase_add_checked_fixture(cases, set_stage, clear_stage);
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, a_triangle_has_its_worked_values);
    tcase_add_test(cases, the_near_plane_and_a_side_cut_a_triangle);
    tcase_add_loop_test(cases, the_mip_level_follows_the_footprint, 0,
                        sizeof footprints / sizeof *footprints);
    tcase_add_test(cases, an_edge_belongs_to_the_triangle_that_was_drawn);
    tcase_add_test(cases, a_posed_mesh_is_followed_as_posed);
    tcase_add_test(cases, lines_wires_and_overdraw_are_told_apart);
    tcase_add_test(cases, the_layer_with_most_of_the_colour_is_followed);
    return cases;
}
