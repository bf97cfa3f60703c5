#include "base/random.h"
#include "io/cases.h"
#include "io/model/mesh/mesh.h"
#include "io/support.h"

#include <math.h>

/* Two triangles on either side of the y axis, each with its own vertices, their normals `degrees`
 * apart. */
static const struct {
    double degrees, scale;
    const char *before_first, *before_second;
    bool smooth;
} roofs[] = {{59, 1, "", "", true},      {61, 1, "", "", false},    {59, 1e-7, "", "", true},
             {61, 1e9, "", "", false},   {100, 1, "s 1", "", true}, {10, 1, "s 1", "s 2", false},
             {10, 1, "s off", "", false}};

START_TEST(an_edge_is_smooth_or_sharp)
{
    const double half = roofs[_i].degrees / 2;
    const double scale = roofs[_i].scale;
    const double x = hi_cos(half) * scale;
    const double z = -hi_sin(half) * scale;
    char text[512];
    (void)snprintf(
        text, sizeof text,
        "v 0 0 0\nv %g 0 %g\nv 0 %g 0\nv -0 0 0\nv 0 %g 0\nv %g 0 %g\n%s\nf 1 2 3\n%s\nf 4 5 6\n",
        x, z, scale, scale, -x, z, roofs[_i].before_first, roofs[_i].before_second);
    loaded roof = load_text("roof.obj", text);
    const model_mesh *mesh = roof.model.meshes;
    const float *normal = mesh->normals + 3 * (size_t)mesh->parts[0].indices[0];
    const double lean = roofs[_i].smooth ? 0 : half;
    assert_near((hi_vec3){normal[0], normal[1], normal[2]},
                (hi_vec3){hi_sin(lean), 0, hi_cos(lean)}, 1e-5);
    model_free(&roof.model);
}

START_TEST(a_cube_is_split_at_its_edges_and_nowhere_else)
{
    loaded cube = load_text(
        "cube.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
                    "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
    const model_mesh *mesh = cube.model.meshes;
    ck_assert_uint_eq(mesh->vertex_count, 24);
    for (size_t at = 0; at < 36; at++) {
        const float *normal = mesh->normals + 3 * (size_t)mesh->parts[0].indices[at];
        assert_near((hi_vec3){normal[0], normal[1], normal[2]},
                    mesh_triangle_normal(mesh, mesh->parts[0].indices + at / 3 * 3), 0);
    }
    model_free(&cube.model);
}

/* If no triangle faces backwards, the areas add up to the polygon's only when none overlap. */
START_TEST(a_jagged_polygon_is_covered_exactly_once)
{
    random_state random = {(uint64_t)_i};
    const int count = random_int(&random, 5, 200);
    const hi_mat4 tilt = hi_mat4_rotation((hi_vec3){1, 2, 3}, 47.0 * _i);
    FILE *file = fopen("star.obj", "w");
    for (int i = 0; i < count; i++) {
        const double radius = random_real(&random, 0.1, 1);
        const double angle = 360.0 * i / count;
        const hi_vec3 point =
            hi_mat4_point(tilt, (hi_vec3){radius * hi_cos(angle), radius * hi_sin(angle), 0});
        (void)fprintf(file, "v %.17g %.17g %.17g\n", point.x, point.y, point.z);
    }
    for (int i = 0; i < count; i++) {
        (void)fprintf(file, "%s %d", i == 0 ? "f" : "", i + 1);
    }
    ck_assert_int_eq(fclose(file), 0);
    loaded star = load_file("star.obj");
    ck_assert_uint_eq(primitive_count(&star.model, HI_TRIANGLES), count - 2);
    assert_near(vector_area(star.model.meshes),
                hi_mat4_point(tilt, (hi_vec3){0, 0, surface_area(star.model.meshes)}), 1e-12);
    model_free(&star.model);
}

START_TEST(a_hole_joined_by_a_slit_stays_open)
{
    loaded frame = load_text(
        "frame.obj", "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 0\nv 2 1 0\n"
                     "f 1 2 3 4 1 5 6 7 8 5\n");
    ck_assert_double_eq(surface_area(frame.model.meshes), 8);
    model_free(&frame.model);
}

START_TEST(undrawable_triangles_are_counted_and_leave_the_bounds_alone)
{
    loaded mixed = load_text(
        "mixed.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv nan 0 0\nv 9 0 0\nv 0 1.#INF 0\nv 50 50 50\n"
                     "f 1 2 3\nf 1 2 2\nf 1 2 5\nf 1 2 4\nf 1 2 6\nf 4 5 6\n");
    ck_assert_uint_eq(primitive_count(&mixed.model, HI_TRIANGLES), 1);
    assert_contains(mixed.warnings, "skipped 2 degenerate");
    assert_contains(mixed.warnings, "skipped 3 primitives with a NaN");
    assert_near(mixed.model.bounds.max, (hi_vec3){1, 1, 0}, 0);
    model_free(&mixed.model);
}

START_TEST(a_sliver_that_seals_a_junction_is_kept)
{
    loaded sealed = load_text(
        "t.obj",
        "v 0 0 0\nv 2 0 0\nv 1 0 0\nv 1 1 0\nv 1 -1 0\nf 1 3 4\nf 3 2 4\nf 1 5 2\nf 1 2 3\n");
    ck_assert(primitive_count(&sealed.model, HI_TRIANGLES) == 4 && sealed.warning_count == 0);
    for (size_t vertex = 0; vertex < sealed.model.meshes->vertex_count; vertex++) {
        ck_assert_float_eq(sealed.model.meshes->normals[3 * vertex + 2], 1);
    }
    model_free(&sealed.model);
}

void add_mesh_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_edge_is_smooth_or_sharp, 0, COUNT_OF(roofs));
    tcase_add_test(tests, a_cube_is_split_at_its_edges_and_nowhere_else);
    tcase_add_loop_test(tests, a_jagged_polygon_is_covered_exactly_once, 0, 12);
    tcase_add_test(tests, a_hole_joined_by_a_slit_stays_open);
    tcase_add_test(tests, undrawable_triangles_are_counted_and_leave_the_bounds_alone);
    tcase_add_test(tests, a_sliver_that_seals_a_junction_is_kept);
}
