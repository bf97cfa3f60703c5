#include "view/cases.h"

#include <math.h>

enum { ROUNDS = 1500, ROOM = 16 };

static const hi_clip_desc volumes[] = {
    {.volume = HI_CLIP_HOMOGENEOUS},
    {.volume = HI_CLIP_FRUSTUM, .near = 0.25},
    {.volume = HI_CLIP_RECTANGLE, .rectangle = {-1, 0.5, -0.25, 1}},
};
static const hi_clip_desc *const rectangle = &volumes[HI_CLIP_RECTANGLE];

/* The same three volumes as inequalities: plane . point >= 0. */
static const hi_vec4 planes[3][6] = {
    {{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 0}, {0, 0, -1, 1}},
    {{1, 0, -1, 0}, {-1, 0, -1, 0}, {0, 1, -1, 0}, {0, -1, -1, 0}, {0, 0, -1, -0.25}, {0, 0, 1, 1}},
    {{1, 0, 0, 1}, {-1, 0, 0, 0.5}, {0, 1, 0, 0.25}, {0, -1, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}},
};

static double dot(hi_vec4 a, hi_vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static hi_vec4 between(hi_vec4 a, hi_vec4 b, double t)
{
    const double s = 1 - t;
    return (hi_vec4){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z, s * a.w + t * b.w};
}

static void assert_same_point(hi_vec4 a, hi_vec4 b)
{
    const hi_vec4 difference = {a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
    ck_assert_double_lt(dot(difference, difference), 1e-20);
}

static hi_vec4 random_point(random_state *random, hi_clip_volume volume)
{
    const hi_vec3 v = random_vec3(random, 1.5);
    return (hi_vec4){v.x, v.y, v.z, volume == HI_CLIP_HOMOGENEOUS ? random_real(random, -1, 2) : 1};
}

/* Liang and Barsky's way: narrow the range of the line's parameter. */
static bool parametric_clip(const hi_vec4 sides[6], hi_vec4 a, hi_vec4 b, double range[2])
{
    for (size_t i = 0; i < 6; i++) {
        const double start = dot(sides[i], a);
        const double rate = dot(sides[i], b) - start;
        if (rate > 0) {
            range[0] = fmax(range[0], -start / rate);
        } else if (rate < 0) {
            range[1] = fmin(range[1], -start / rate);
        }
    }
    return range[0] <= range[1];
}

START_TEST(lines_agree_with_a_parametric_clipper)
{
    random_state random = {6};
    int32_t survivors = 0;
    for (int32_t i = 0; i < ROUNDS; i++) {
        const hi_vec4 a = random_point(&random, volumes[_i].volume);
        const hi_vec4 b = random_point(&random, volumes[_i].volume);
        double range[2] = {0, 1};
        const bool visible = parametric_clip(planes[_i], a, b, range);
        hi_vec4 from = a;
        hi_vec4 to = b;
        ck_assert(hi_clip_line(&volumes[_i], &from, &to) == visible);
        assert_same_point(from, visible ? between(a, b, range[0]) : a);
        assert_same_point(to, visible ? between(a, b, range[1]) : b);
        survivors += visible;
    }
    ck_assert_int_gt(survivors, ROUNDS / 10);
}
END_TEST

START_TEST(outcodes_follow_the_planes)
{
    random_state random = {7};
    for (int32_t i = 0; i < ROUNDS; i++) {
        const hi_vec4 point = random_point(&random, volumes[_i].volume);
        uint32_t expected = 0;
        for (size_t plane = 0; plane < 6; plane++) {
            expected |= (uint32_t)(dot(planes[_i][plane], point) < 0) << plane;
        }
        ck_assert_uint_eq(hi_clip_outcode(&volumes[_i], point), expected);
    }
}
END_TEST

START_TEST(clipping_before_or_after_unhinging_is_the_same)
{
    const hi_mat4 unhinge =
        built((hi_view_desc){.look = {0, 0, -1}, .near = 1, .far = 4}).factors[HI_FACTOR_UNHINGE];
    random_state random = {8};
    size_t most = 0;
    for (int32_t i = 0; i < ROUNDS; i++) {
        hi_vec4 corners[2][3];
        for (size_t c = 0; c < 3; c++) {
            corners[0][c] = random_point(&random, HI_CLIP_FRUSTUM);
            corners[1][c] = hi_mat4_apply(unhinge, corners[0][c]);
        }
        hi_vec4 early[ROOM];
        hi_vec4 late[ROOM];
        const size_t count = hi_clip_polygon(&volumes[HI_CLIP_FRUSTUM], corners[0], 3, early, ROOM);
        ck_assert_uint_eq(hi_clip_polygon(&volumes[HI_CLIP_HOMOGENEOUS], corners[1], 3, late, ROOM),
                          count);
        for (size_t c = 0; c < count; c++) {
            assert_same_point(hi_mat4_apply(unhinge, early[c]), late[c]);
        }
        most = count > most ? count : most;
    }
    ck_assert_uint_ge(most, 7);
}
END_TEST

static double clipped_area(const hi_vec4 *corners, size_t count)
{
    hi_vec4 result[ROOM];
    const size_t kept = hi_clip_polygon(rectangle, corners, count, result, ROOM);
    double area = 0;
    for (size_t i = 0; i < kept; i++) {
        area +=
            (result[i].x * result[(i + 1) % kept].y - result[i].y * result[(i + 1) % kept].x) / 2;
    }
    return area;
}

START_TEST(a_fan_of_triangles_still_tiles_the_rectangle)
{
    static const hi_vec4 rim[] = {{-9, -4, 0, 1}, {8, -5, 0, 1}, {1, 9, 0, 1}, {-9, -4, 0, 1}};
    random_state random = {9};
    for (int32_t i = 0; i < ROUNDS; i++) {
        const hi_vec4 hub = random_point(&random, HI_CLIP_RECTANGLE);
        double area = 0;
        for (size_t side = 0; side < 3; side++) {
            area += clipped_area((const hi_vec4[]){hub, rim[side], rim[side + 1]}, 3);
        }
        ck_assert_double_eq_tol(area, 1.5 * 1.25, 1e-12);
    }
}
END_TEST

START_TEST(a_concave_polygon_keeps_its_area)
{
    /* A V whose point lies below the rectangle: two arms remain, each 0.25 wide and 0.75 high. */
    static const hi_vec4 vee[] = {{-0.5, 0.5, 0, 1}, {-0.25, -3, 0, 1}, {0, 0.5, 0, 1},
                                  {0.25, 0.5, 0, 1}, {0, -3, 0, 1},     {-0.5, -3, 0, 1},
                                  {-0.75, 0.5, 0, 1}};
    ck_assert_double_eq_tol(fabs(clipped_area(vee, 7)), 2 * 0.25 * 0.75, 1e-12);
}
END_TEST

START_TEST(the_border_is_inside_and_nan_is_not)
{
    hi_vec4 corners[] = {{-1, -0.25, 0, 1}, {0.5, -0.25, 0, 1}, {0.5, 1, 0, 1}, {-1, 2, 0, 1}};
    hi_vec4 first[2] = {0};
    ck_assert_uint_eq(hi_clip_polygon(rectangle, corners, 4, first, 1), 4);
    assert_same_point(first[0], corners[0]);
    assert_same_point(first[1], (hi_vec4){0});
    ck_assert(hi_clip_line(rectangle, &corners[0], &corners[1]));
    corners[1].z = NAN;
    ck_assert(!hi_clip_line(rectangle, &corners[0], &corners[1]));
    ck_assert_uint_eq(hi_clip_polygon(rectangle, corners, 4, NULL, 0), 0);
}
END_TEST

TCase *clip_case(void)
{
    TCase *tests = tcase_create("clipping");
    tcase_add_loop_test(tests, lines_agree_with_a_parametric_clipper, 0, 3);
    tcase_add_loop_test(tests, outcodes_follow_the_planes, 0, 3);
    tcase_add_test(tests, clipping_before_or_after_unhinging_is_the_same);
    tcase_add_test(tests, a_fan_of_triangles_still_tiles_the_rectangle);
    tcase_add_test(tests, a_concave_polygon_keeps_its_area);
    tcase_add_test(tests, the_border_is_inside_and_nan_is_not);
    return tests;
}
