/* The terms of a pixel's light, against their formulas and against the pixel. */
#include "app/probe/cases.h"
#include "math/srgb.h"

#include <hither/light.h>
#include <hither/surface.h>

static void assert_color(hi_color found, hi_color expected, double tolerance)
{
    ck_assert_double_eq_tol(found.r, expected.r, tolerance);
    ck_assert_double_eq_tol(found.g, expected.g, tolerance);
    ck_assert_double_eq_tol(found.b, expected.b, tolerance);
}

static hi_color sum_of(const traced_light *light)
{
    hi_color sum = {0, 0, 0};
    for (const hi_color *term = light->terms; term < light->terms + LIGHT_TERMS; term++)
        sum = (hi_color){sum.r + term->r, sum.g + term->g, sum.b + term->b};
    return sum;
}

static hi_color color_of(argb pixel)
{
    return (hi_color){(pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0,
                      (pixel & 255) / 255.0};
}

/* The sun falls on the wall at a cosine of 0.8. */
static void light_with(hi_shade shade, const hi_lighting *lighting)
{
    frame.shade = shade;
    frame.tone = HI_TONE_NONE;
    frame.sun_direction = (hi_vec3){0.6, 0, 0.8};
    frame.lighting = lighting;
}

START_TEST(phong_terms_follow_their_formulas)
{
    const hi_point_light lamp = {.position = {0, 0, -2}, .color = {0, 0, 0.4}, .range = 4};
    add_wall(4, (hi_material_desc){.color = {0.5, 0.5, 1}, .emissive = {0, 0.2, 0}});
    light_with(HI_SHADE_PHONG, &(hi_lighting){.sun = {1, 0.5, 0},
                                              .sky_ambient = {0.3, 0.3, 0.3},
                                              .ground_ambient = {0.1, 0.1, 0.1},
                                              .headlight = {0.1, 0.1, 0.1},
                                              .points = &lamp,
                                              .point_count = 1});
    const pixel_trace trace = trace_at(32, 32);
    const hi_color *terms = trace.light.terms;
    assert_color(terms[LIGHT_SUN], (hi_color){0.4, 0.2, 0}, 0.006);
    assert_color(terms[LIGHT_AROUND], (hi_color){0.1, 0.1, 0.2}, 0.006);
    assert_color(terms[LIGHT_HEADLIGHT], (hi_color){0.05, 0.05, 0.1}, 0.006);
    assert_color(terms[LIGHT_LAMPS], (hi_color){0, 0, 0.4 * 0.75 * 0.75}, 0.006);
    assert_color(terms[LIGHT_EMISSION], (hi_color){0, 0.2, 0}, 0.006);
    assert_color(sum_of(&trace.light), color_of(trace.color), 0.015);
}
END_TEST

/* With no reflection of its own, a surface gives its colour times the light and the cosine. The
 * second time all is twenty times as bright, and far above white. */
START_TEST(physical_terms_follow_their_formulas)
{
    const hi_surface_desc matte = {.roughness = 0.5, .matte = 1};
    const hi_light lamp = {.color = {0, 0, 1}, .intensity = 3.14159265, .position = {0, 0, -2}};
    add_wall(4, (hi_material_desc){.color = srgb_color_from_linear((hi_color){0.25, 0.25, 0.5}),
                                   .emissive = srgb_color_from_linear((hi_color){0, 0.1, 0}),
                                   .surface = &matte});
    light_with(HI_SHADE_PBR, &(hi_lighting){.sun = {1, 0.5, 0},
                                            .sky_ambient = {0.2, 0.2, 0.2},
                                            .ground_ambient = {0.2, 0.2, 0.2},
                                            .lights = &lamp,
                                            .light_count = 1});
    const double e = frame.exposure = _i == 0 ? 1 : 20;
    const pixel_trace trace = trace_at(32, 32);
    const hi_color *terms = trace.light.terms;
    assert_color(trace.material.color, (hi_color){0.25, 0.25, 0.5}, 0.001);
    ck_assert_double_eq_tol(trace.material.roughness, 0.5, 0.001);
    ck_assert_double_eq_tol(trace.material.normal.z, 1, 0.001);
    assert_color(terms[LIGHT_SUN], (hi_color){0.2 * e, 0.1 * e, 0}, 0.004 * e);
    assert_color(terms[LIGHT_AROUND], (hi_color){0.05 * e, 0.05 * e, 0.1 * e}, 0.004 * e);
    assert_color(terms[LIGHT_LAMPS], (hi_color){0, 0, 0.125 * e}, 0.004 * e);
    assert_color(terms[LIGHT_EMISSION], (hi_color){0, 0.1 * e, 0}, 0.004 * e);
    assert_color(sum_of(&trace.light), trace.light.together, 0.005 * e);
    assert_color(srgb_color_to_linear(color_of(trace.color)),
                 _i == 0 ? sum_of(&trace.light) : (hi_color){1, 1, 1}, 0.005);
}
END_TEST

START_TEST(gouraud_has_a_quarter_and_the_sun)
{
    add_wall(4, (hi_material_desc){.color = {1, 0.4, 0}});
    light_with(HI_SHADE_GOURAUD, NULL);
    frame.shadows = _i == 1;
    const traced_light light = trace_at(32, 32).light;
    assert_color(light.terms[LIGHT_AROUND], (hi_color){0.25, 0.1, 0}, 0.006);
    assert_color(light.terms[LIGHT_SUN], (hi_color){0.6, 0.24, 0}, 0.006);
}
END_TEST

/* The wall is upright and faces the eye: halfway from 0.36 to 0.56, 0.28, and 0.45 / sqrt(5). */
START_TEST(fill_light_has_its_own_terms)
{
    add_wall(4, (hi_material_desc){.color = {0.5, 0.2, 0}, .emissive = {0, 0, 0.4}});
    light_with(_i == 0 ? HI_SHADE_GOURAUD : HI_SHADE_FLAT, NULL);
    frame.sun_direction = (hi_vec3){0.8, 0, 0.4};
    frame.fill_light = true;
    const traced_light light = trace_at(32, 32).light;
    assert_color(light.terms[LIGHT_AROUND], (hi_color){0.23, 0.092, 0}, 0.006);
    assert_color(light.terms[LIGHT_HEADLIGHT], (hi_color){0.14, 0.056, 0}, 0.006);
    assert_color(light.terms[LIGHT_SUN], (hi_color){0.1006, 0.0402, 0}, 0.006);
    assert_color(light.terms[LIGHT_EMISSION], (hi_color){0, 0, 0.4}, 0.006);
}
END_TEST

START_TEST(shadow_and_fog_have_their_shares)
{
    const hi_material_desc grey = {.color = {0.5, 0.5, 0.5}};
    add_wall(4, grey);
    add_triangle((const double[]){1, -0.5, -2, 2, -0.5, -2, 1.5, 0.5, -2}, grey, (hi_mesh_desc){0},
                 (hi_node_desc){0});
    light_with(_i == 0 ? HI_SHADE_PHONG : HI_SHADE_PBR, &(hi_lighting){.sun = {1, 1, 1}});
    frame.shadows = true;
    frame.fog = (hi_fog){.color = {1, 0, 0}, .start = 3, .end = 7};
    const pixel_trace shaded = trace_at(32, 32), sunny = trace_at(20, 50);
    ck_assert(shaded.light.has_shadow && shaded.light.sunlit == 0 && sunny.light.sunlit == 1);
    ck_assert_double_eq_tol(shaded.light.fog, 0.25, 0.008);
    assert_color(color_of(shaded.light.toned), (hi_color){0, 0, 0}, 0.004);
    assert_color(color_of(shaded.light.fogged), (hi_color){0.25, 0, 0}, 0.008);
}
END_TEST

TCase *light_cases(void)
{
    TCase *cases = tcase_create("light");
    tcase_add_checked_fixture(cases, set_stage, clear_stage);
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, phong_terms_follow_their_formulas);
    tcase_add_loop_test(cases, physical_terms_follow_their_formulas, 0, 2);
    tcase_add_loop_test(cases, gouraud_has_a_quarter_and_the_sun, 0, 2);
    tcase_add_loop_test(cases, fill_light_has_its_own_terms, 0, 2);
    tcase_add_loop_test(cases, shadow_and_fog_have_their_shares, 0, 2);
    return cases;
}
