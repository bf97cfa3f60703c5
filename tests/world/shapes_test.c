#include "world/cases.h"
#include "world/shapes/shape.h"

#include <math.h>

/* `text` is a kind and its settings. Free the result. */
static shape build(const char *text)
{
    syntax_tree tree;
    hi_error error = {0};
    settings from = open_statement(text, &tree, &error);
    atomic_llong budget = 1000000;
    shape made = {.source = &from, .vertex_budget = &budget};
    const bool built = shape_generate(&made, tree.first->fields->key) && settings_finish(&from);
    ck_assert_msg(built, "%s", error.message);
    syntax_free(&tree);
    made.source = NULL;
    made.vertex_budget = NULL;
    return made;
}

typedef struct measures {
    double area, volume; /* The volume is positive only if the faces look outward. */
    size_t normals_astray;
} measures;

static measures measure(const shape *s)
{
    measures sum = {0};
    for (size_t part = 0; part < SHAPE_PART_COUNT; part++) {
        for (size_t i = 0; i < s->parts[part].count; i += 3) {
            const uint32_t *corners = s->parts[part].values + i;
            const hi_vec3 a = s->vertices[corners[0]].position;
            const hi_vec3 face = hi_vec3_cross(hi_vec3_sub(s->vertices[corners[1]].position, a),
                                               hi_vec3_sub(s->vertices[corners[2]].position, a));
            sum.area += hi_vec3_length(face) / 2;
            sum.volume += hi_vec3_dot(a, face) / 6;
            for (size_t j = 0; j < 3; j++) {
                const hi_vec3 normal = s->vertices[corners[j]].normal;
                sum.normals_astray += hi_vec3_dot(normal, hi_vec3_unit(face)) < 0.95;
            }
        }
    }
    return sum;
}

static const struct {
    const char *text;
    double area, volume;
} solids[] = {
    {"box size=2,3,4 divisions=2,1,3", 52, 24},
    {"plane size=2,5 divisions=3", 10, 0},
    {"card size=2,5", 10, 0},
    {"cloth size=2,5 depth=0", 10, 0},
    {"terrain size=10 height=3 relief=0", 100, 100},
    {"sphere radius=2 segments=128", 16 * M_PI, 32 * M_PI / 3},
    {"cylinder radius=2 height=3 segments=128", 20 * M_PI, 12 * M_PI},
    {"cylinder radius=3 top-radius=0 height=4 segments=128", 24 * M_PI, 12 * M_PI},
    {"lathe profile=1,0 2,0 2,1 1,1 1,0 segments=128", 12 * M_PI, 3 * M_PI},
    {"disc radius=2 segments=128", 4 * M_PI, 0},
    {"ring radius=2 hole=1 segments=128", 3 * M_PI, 0},
    {"torus radius=3 tube=1 segments=128 sides=96", 12 * M_PI *M_PI, 6 * M_PI *M_PI},
    {"knot windings=1 radius=3 swing=1e-6 tube=1 sides=96", 12 * M_PI *M_PI, 6 * M_PI *M_PI},
    {"extrusion outline=0,0 3,0 0,4 depth=2", 36, 12},
    {"extrusion outline=0,0 0,4 3,0 depth=2", 36, 12},
    {"extrusion outline=1,1 repeat=4 depth=3", 32, 12},
    {"extrusion outline=0,0 3,0 3,3 2,3 2,1 1,1 1,3 0,3", 2 * 7 + 16, 7},
    /* Two faces of 20 - 4 - pi / 2, and an outline of 20 + pi. */
    {"arch size=4,5,1 radius=1 spring=2 segments=64", 52, 16 - M_PI / 2},
};

START_TEST(a_shape_has_its_worked_area_and_volume)
{
    shape made = build(solids[_i].text);
    const measures found = measure(&made);
    ck_assert_double_eq_tol(found.area, solids[_i].area, 0.002 * solids[_i].area);
    ck_assert_double_eq_tol(found.volume, solids[_i].volume, 0.002 * solids[_i].volume + 1e-9);
    ck_assert_uint_eq(found.normals_astray, 0);
    shape_free(&made);
}
END_TEST

START_TEST(a_coiled_strand_closes_without_a_kink)
{
    shape made = build("knot coil=0.1 coil-turns=7 tube=0.08 segments=600 sides=24");
    ck_assert_uint_eq(measure(&made).normals_astray, 0);
    shape_free(&made);
}
END_TEST

START_TEST(a_fully_looped_trefoil_is_the_textbook_curve)
{
    shape made = build("knot radius=2 swing=1 rise=0.5 loop=1 tube=1e-8 segments=60 sides=3");
    for (size_t i = 0; i < 60; i++) {
        const double t = 2 * M_PI * (double)i / 60;
        const hi_vec3 expected = {2 * sin(2 * t) - sin(t), 0.5 * sin(3 * t),
                                  2 * cos(2 * t) + cos(t)};
        ck_assert_double_lt(hi_vec3_length(hi_vec3_sub(made.vertices[4 * i].position, expected)),
                            1e-6);
    }
    shape_free(&made);
}
END_TEST

START_TEST(a_hull_is_closed_and_faces_outward)
{
    /* Four sides make a rectangle, shrunk each way by the fourth root of a half. */
    shape made = build("hull sides=4 sections=1,0,2,2 4,0,2,2");
    ck_assert_double_eq_tol(measure(&made).volume, 3 * 2 * 4 * sqrt(0.5), 1e-6);
    shape_free(&made);
}
END_TEST

START_TEST(wrapped_strata_run_along_x_or_z)
{
    shape made = build("terrain divisions=40 height=30 gorge=-30,-30 30,-30 30,30 -30,30 "
                       "buttresses=2 strata=on wrapped=on");
    const struct shape_indices *list = &made.parts[SHAPE_MAIN];
    size_t along_z = 0;
    for (size_t i = 0; i < list->count; i += 3) {
        bool by_x = true;
        bool by_z = true;
        for (size_t j = 0; j < 3; j++) {
            const shape_vertex *corner = &made.vertices[list->values[i + j]];
            by_x &= corner->u == corner->position.x;
            by_z &= corner->u == corner->position.z;
        }
        ck_assert(by_x || by_z);
        along_z += by_z;
    }
    ck_assert_uint_gt(along_z, list->count / 30);
    shape_free(&made);
}
END_TEST

START_TEST(heights_lie_on_the_drawn_triangles)
{
    shape made = build("terrain size=8 divisions=7 height=3 hills=3");
    const struct shape_indices *list = &made.parts[SHAPE_MAIN];
    ck_assert_uint_eq(list->count, 7 * 7 * 6);
    double height = 0;
    double slope = 0;
    for (size_t i = 0; i < list->count; i += 3) {
        const hi_vec3 a = made.vertices[list->values[i]].position;
        const hi_vec3 b = made.vertices[list->values[i + 1]].position;
        const hi_vec3 c = made.vertices[list->values[i + 2]].position;
        const hi_vec3 inside = hi_vec3_lerp(hi_vec3_lerp(a, b, 0.3), c, 0.4);
        const hi_vec3 normal = hi_vec3_unit(hi_vec3_cross(hi_vec3_sub(b, a), hi_vec3_sub(c, a)));
        ck_assert(height_field_at(&made.ground, inside.x, inside.z, &height, &slope));
        ck_assert_double_eq_tol(height, inside.y, 1e-9);
        ck_assert_double_eq_tol(slope, acos(normal.y) * 180 / M_PI, 1e-6);
    }
    ck_assert(!height_field_at(&made.ground, 4.1, 0, &height, &slope));
    shape_free(&made);
}
END_TEST

START_TEST(a_gear_is_as_large_as_its_pitch_circle)
{
    shape made = build("gear radius=2 teeth=64 depth=0.5 hole=1 spokes=0");
    ck_assert_double_eq_tol(measure(&made).volume, 1.5 * M_PI, 0.02);
    ck_assert_uint_eq(measure(&made).normals_astray, 0);
    shape_free(&made);
    made = build("gear radius=2 teeth=64 depth=0.5 hole=1 spokes=4");
    ck_assert_double_gt(measure(&made).volume, 1.5 * M_PI + 0.1);
    shape_free(&made);
}
END_TEST

START_TEST(tile_and_tint_follow_height)
{
    shape made = build("box size=2,4,2 divisions=1,2,1 tile=2 tint=000000 ffffff");
    const shape_vertex middle = made.vertices[2];
    assert_near(middle.position, (hi_vec3){-1, 2, 1});
    assert_near((hi_vec3){middle.u, middle.v, middle.color.g}, (hi_vec3){-0.5, -1, 0.5});
    shape_free(&made);
}
END_TEST

TCase *shapes_case(void)
{
    TCase *tests = tcase_create("shapes");
    tcase_add_loop_test(tests, a_shape_has_its_worked_area_and_volume, 0, COUNT_OF(solids));
    tcase_add_test(tests, a_coiled_strand_closes_without_a_kink);
    tcase_add_test(tests, heights_lie_on_the_drawn_triangles);
    tcase_add_test(tests, a_gear_is_as_large_as_its_pitch_circle);
    tcase_add_test(tests, tile_and_tint_follow_height);
    tcase_add_test(tests, a_fully_looped_trefoil_is_the_textbook_curve);
    tcase_add_test(tests, a_hull_is_closed_and_faces_outward);
    tcase_add_test(tests, wrapped_strata_run_along_x_or_z);
    return tests;
}
