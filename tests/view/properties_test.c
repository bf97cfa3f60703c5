#include "view/cases.h"

#include <math.h>

enum { ROUNDS = 300 };

static const hi_rect screen = {30, 20, 640, 480};

static hi_window random_window(random_state *random)
{
    const hi_vec3 corner = random_vec3(random, 2);
    const hi_vec3 size = random_vec3(random, 1);
    return (hi_window){corner.x, corner.x + 2 + size.x, corner.y, corner.y + 2 + size.y};
}

static hi_phigs_desc random_phigs(random_state *random)
{
    hi_phigs_desc desc = {.vrp = random_vec3(random, 10)};
    desc.vpn = random_vec3(random, 3);
    desc.vup = random_vec3(random, 3);
    desc.prp = random_vec3(random, 2);
    /* One in four has its eye behind the view plane. */
    desc.prp.z += random_int(random, 0, 3) == 0 ? -4 : 4;
    desc.window = random_window(random);
    desc.front = desc.prp.z - random_real(random, 0.5, 3);
    desc.back = desc.front - random_real(random, 1, 20);
    desc.parallel = random_int(random, 0, 1) == 1;
    return desc;
}

static hi_view_desc random_camera(random_state *random)
{
    hi_view_desc desc = {.eye = random_vec3(random, 10)};
    desc.at = random_vec3(random, 10);
    desc.up = random_vec3(random, 1);
    desc.fov = random_real(random, 5, 130);
    desc.aspect = random_real(random, 0.5, 2);
    desc.near = random_real(random, 0.1, 2);
    desc.far = random_real(random, 5, 50);
    return desc;
}

static hi_vec3 phigs_to_world(const hi_phigs_desc *desc, hi_vec3 local)
{
    const hi_vec3 n = hi_vec3_unit(desc->vpn);
    const hi_vec3 v =
        hi_vec3_unit(hi_vec3_sub(desc->vup, hi_vec3_scale(n, hi_vec3_dot(desc->vup, n))));
    const hi_vec3 in_plane =
        hi_vec3_add(hi_vec3_scale(hi_vec3_cross(v, n), local.x), hi_vec3_scale(v, local.y));
    return hi_vec3_add(desc->vrp, hi_vec3_add(in_plane, hi_vec3_scale(n, local.z)));
}

/* Follows the point's projector to the view plane, with no matrix. */
static hi_vec3 cut_with_view_plane(const hi_phigs_desc *desc, hi_vec3 local)
{
    const hi_window w = desc->window;
    const hi_vec3 center = {(w.left + w.right) / 2, (w.bottom + w.top) / 2, 0};
    const hi_vec3 ray = hi_vec3_sub(desc->parallel ? center : local, desc->prp);
    const hi_vec3 hit = hi_vec3_sub(local, hi_vec3_scale(ray, local.z / ray.z));
    const double linear = (desc->front - local.z) / (desc->front - desc->back);
    const double nearness = (desc->prp.z - desc->back) / (desc->prp.z - local.z);
    return (hi_vec3){2 * (hit.x - center.x) / (w.right - w.left),
                     2 * (hit.y - center.y) / (w.top - w.bottom),
                     desc->parallel ? linear : linear * nearness};
}

START_TEST(phigs_views_agree_with_rays)
{
    random_state random = {2};
    for (int32_t i = 0; i < ROUNDS; i++) {
        const hi_phigs_desc desc = random_phigs(&random);
        const hi_view view = built_phigs(desc);
        hi_vec3 local = random_vec3(&random, 3);
        local.z = random_real(&random, desc.back, desc.front);
        const hi_vec3 point = phigs_to_world(&desc, local);
        assert_close(through(view.matrix, point), cut_with_view_plane(&desc, local), 1e-9);
        assert_close(projected_fixed(view.matrix, point).ndc, cut_with_view_plane(&desc, local),
                     1e-4);
        assert_same_matrix(hi_mat4_mul(view.matrix, view.inverse), hi_mat4_identity(), 1e-9);
    }
}
END_TEST

static void assert_same_view(hi_view_desc desc, const hi_view *expected)
{
    assert_same_matrix(hi_mat4_mul(built(desc).matrix, expected->inverse), hi_mat4_identity(),
                       1e-8);
}

static hi_phigs_desc as_phigs(const hi_view_desc *desc, bool parallel)
{
    const hi_vec3 vpn = hi_vec3_sub(desc->eye, desc->at);
    /* In perspective the window lies on the near plane; if parallel, anywhere will do. */
    const hi_window w = desc->window;
    return (hi_phigs_desc){
        .vrp = hi_vec3_sub(desc->eye, hi_vec3_scale(hi_vec3_unit(vpn), desc->near)),
        .vpn = vpn,
        .vup = desc->up,
        .prp = {parallel ? (w.left + w.right) / 2 : 0, parallel ? (w.bottom + w.top) / 2 : 0,
                desc->near},
        .window = w,
        .back = desc->near - desc->far,
        .parallel = parallel,
    };
}

START_TEST(equivalent_specifications_give_one_matrix)
{
    random_state random = {3};
    for (int32_t i = 0; i < ROUNDS; i++) {
        const bool parallel = i % 2 == 1;
        hi_view_desc desc = random_camera(&random);
        const double top = desc.near * tan(desc.fov * M_PI / 360);
        desc.lens = parallel ? HI_LENS_ORTHO : HI_LENS_ANGLE;
        desc.height = 2 * top;
        const hi_view centered = built(desc);
        desc.lens = parallel ? HI_LENS_BOX : HI_LENS_FRUSTUM;
        desc.window = (hi_window){-top * desc.aspect, top * desc.aspect, -top, top};
        assert_same_view(desc, &centered);

        desc.window = random_window(&random);
        const hi_view phigs = built_phigs(as_phigs(&desc, parallel));
        assert_same_view(desc, &phigs);
        desc.look = hi_vec3_scale(hi_vec3_sub(desc.at, desc.eye), 3);
        desc.at = desc.eye;
        assert_same_view(desc, &phigs);
        if (!parallel) {
            desc.lens = HI_LENS_SIGNED;
            desc.near = -desc.near;
            desc.far = -desc.far;
            assert_same_view(desc, &phigs);
        }
    }
}
END_TEST

START_TEST(a_callers_matrix_works_in_each_convention)
{
    random_state random = {4};
    for (int32_t i = 0; i < ROUNDS; i++) {
        hi_view_desc desc = random_camera(&random);
        desc.lens = i % 2 == 0 ? HI_LENS_FRUSTUM : HI_LENS_BOX;
        desc.window = random_window(&random);
        const hi_view original = built(desc);
        desc.depth = (hi_depth)(i % 3);
        const hi_mat4 projection = hi_view_projection(&original, desc.depth);
        desc.lens = HI_LENS_MATRIX;
        desc.projection = &projection;
        const hi_view own = built(desc);
        const double scale = original.parallel ? 1 : desc.far;
        const hi_mat4 expected = {{{scale}, {0, scale}, {0, 0, scale}, {0, 0, 0, scale}}};
        ck_assert(own.parallel == original.parallel);
        assert_same_matrix(hi_mat4_mul(own.matrix, original.inverse), expected, 1e-8);
    }
}
END_TEST

static const struct {
    double scale, offset;
} places[] = {{1, 0}, {1e-7, 0}, {1e9, 0}, {1, 6e6}};

START_TEST(unprojecting_and_picking_return_to_the_point)
{
    const double scale = places[_i].scale;
    const hi_vec3 offset = {places[_i].offset, -places[_i].offset, 0};
    random_state random = {5};
    for (int32_t i = 0; i < ROUNDS; i++) {
        hi_view_desc desc = random_camera(&random);
        desc.eye = hi_vec3_add(offset, hi_vec3_scale(desc.eye, scale));
        desc.at = hi_vec3_add(offset, hi_vec3_scale(desc.at, scale));
        desc.near *= scale;
        desc.far *= scale;
        desc.height = 5 * scale;
        desc.lens = i % 2 == 0 ? HI_LENS_ANGLE : HI_LENS_ORTHO;
        const hi_view view = built(desc);
        const hi_vec3 ahead =
            hi_vec3_scale(hi_vec3_unit(hi_vec3_sub(desc.at, desc.eye)), 4 * scale);
        const hi_vec3 point =
            hi_vec3_add(hi_vec3_add(desc.eye, ahead), random_vec3(&random, scale));

        hi_vec3 pixel;
        hi_vec3 back;
        hi_ray ray;
        ck_assert(hi_view_project(&view, screen, point, &pixel) &&
                  hi_view_unproject(&view, screen, pixel, &back) &&
                  hi_view_ray(&view, screen, pixel.x, pixel.y, &ray));
        assert_close(back, point, 1e-8 * scale);
        assert_close(ray.direction, hi_vec3_unit(hi_vec3_sub(point, ray.origin)), 1e-7);
    }
}
END_TEST

START_TEST(the_dolly_zoom_is_continuous_and_keeps_its_subject)
{
    hi_view_desc desc = {.eye = {0, 0, 4}, .fov = 90, .near = 1, .far = 9};
    static const double amounts[] = {0, 0.3, 0.9, 1 - 1e-4, 1 - 2e-8, 1 - 1e-12, 1};
    for (size_t i = 0; i < sizeof amounts / sizeof *amounts; i++) {
        desc.dolly = amounts[i];
        const hi_view view = built(desc);
        hi_mat4 flatten;
        const double distance = desc.dolly == 1 ? INFINITY : 4 / (1 - desc.dolly);
        ck_assert_int_eq(hi_plane_projection(0, (hi_vec3){0, 0, 1}, distance, &flatten, NULL),
                         HI_OK);
        static const hi_vec3 points[] = {{2, 1, 3}, {2, 1, 0}, {2, 1, -5}};
        for (size_t p = 0; p < 3; p++) {
            const hi_vec3 ndc = through(view.matrix, points[p]);
            assert_close((hi_vec3){4 * ndc.x, 4 * ndc.y, 0}, through(flatten, points[p]), 1e-6);
        }
        ck_assert_double_eq_tol(through(view.matrix, points[0]).z, 0, 1e-6);
        ck_assert_double_eq_tol(through(view.matrix, points[2]).z, 1, 1e-6);
    }
    ck_assert(built(desc).parallel);
}
END_TEST

START_TEST(looking_along_up_continues_the_tilt)
{
    static const hi_vec3 ups[] = {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}};
    static const hi_vec3 aheads[] = {{0, 0, -1}, {0, 1, 0}, {0, 0, -1}};
    hi_view_desc desc = {.up = ups[_i / 2], .near = 1, .far = 2};
    desc.look = hi_vec3_scale(desc.up, _i % 2 == 0 ? -3 : 3);
    const hi_view straight = built(desc);
    desc.look = hi_vec3_add(desc.look, hi_vec3_scale(aheads[_i / 2], 1e-7));
    assert_same_matrix(straight.matrix, built(desc).matrix, 1e-6);
}
END_TEST

TCase *properties_case(void)
{
    TCase *tests = tcase_create("properties");
    tcase_add_test(tests, phigs_views_agree_with_rays);
    tcase_add_test(tests, equivalent_specifications_give_one_matrix);
    tcase_add_test(tests, a_callers_matrix_works_in_each_convention);
    tcase_add_loop_test(tests, unprojecting_and_picking_return_to_the_point, 0,
                        sizeof places / sizeof *places);
    tcase_add_test(tests, the_dolly_zoom_is_continuous_and_keeps_its_subject);
    tcase_add_loop_test(tests, looking_along_up_continues_the_tilt, 0, 6);
    return tests;
}
