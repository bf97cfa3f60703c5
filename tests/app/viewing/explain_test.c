#include "app/explain/explain.h"
#include "app/viewing/cases.h"
#include "view/support.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static char *explained(hi_vec3 point, explain_format format, hi_status expected)
{
    const hi_view view =
        built((hi_view_desc){.eye = {3, 2, 5}, .aspect = 800.0 / 600, .near = 1, .far = 20});
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    ck_assert_int_eq(explain_print(out, &view, 800, 600, point, format, NULL), expected);
    ck_assert_int_eq(fclose(out), 0);
    return text;
}

static json_t *explained_json(hi_vec3 point)
{
    char *text = explained(point, EXPLAIN_JSON, HI_OK);
    json_t *report = json_loads(text, 0, NULL);
    free(text);
    return report;
}

START_TEST(json_follows_the_point_to_its_pixel)
{
    json_t *report = explained_json((hi_vec3){1, 1, 1});
    hi_vec3 moved;
    hi_vec3 ndc;
    hi_vec3 pixel = {0};
    double corner = 0;
    const char *name = NULL;
    int inside = 0;
    ck_assert_int_eq(json_unpack(report, "{s[{ss s[[f]] s[fff]}] s[fff!] s[ff!] sb}", "stages",
                                 "name", &name, "matrix", &corner, "point", &moved.x, &moved.y,
                                 &moved.z, "ndc", &ndc.x, &ndc.y, &ndc.z, "pixel", &pixel.x,
                                 &pixel.y, "inside", &inside),
                     0);
    ck_assert_str_eq(name, "translate");
    ck_assert_double_eq(corner, 1);
    assert_close(moved, (hi_vec3){-2, -1, -4}, 0);
    assert_close(ndc, (hi_vec3){0.098095, 0.190957, 0.820887}, 1e-4);
    assert_close(pixel, (hi_vec3){439.238, 242.713, 0}, 0.01);
    ck_assert(inside);
    json_decref(report);
}
END_TEST

START_TEST(a_point_at_or_behind_the_eye_has_no_pixel)
{
    json_t *report = explained_json(_i == 0 ? (hi_vec3){3, 2, 5} : (hi_vec3){6, 4, 10});
    ck_assert(json_is_null(json_object_get(report, "ndc")));
    ck_assert(json_is_null(json_object_get(report, "pixel")));
    ck_assert(json_is_false(json_object_get(report, "inside")));
    json_decref(report);
}
END_TEST

START_TEST(text_names_the_planes_that_a_point_is_outside)
{
    char *text = explained((hi_vec3){-40, 0, 0}, EXPLAIN_TEXT, HI_OK);
    ck_assert_ptr_nonnull(strstr(text, "100001  outside: left far\n"));
    free(text);
}
END_TEST

START_TEST(a_point_that_overflows_prints_nothing)
{
    char *text = explained((hi_vec3){1.7e308, 1.7e308, 1.7e308}, EXPLAIN_JSON, HI_ERROR_ARGUMENT);
    ck_assert_str_eq(text, "");
    free(text);
}
END_TEST

TCase *explain_case(void)
{
    TCase *tests = tcase_create("explain");
    tcase_add_test(tests, json_follows_the_point_to_its_pixel);
    tcase_add_loop_test(tests, a_point_at_or_behind_the_eye_has_no_pixel, 0, 2);
    tcase_add_test(tests, text_names_the_planes_that_a_point_is_outside);
    tcase_add_test(tests, a_point_that_overflows_prints_nothing);
    return tests;
}
