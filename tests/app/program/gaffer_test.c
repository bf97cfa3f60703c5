/* From flags and a world's own light to that of a physically based frame. */
#include "app/camera/gaffer.h"
#include "app/camera/look.h"
#include "app/program/cases.h"
#include "math/constants.h"

static const hi_light bulb = {.color = {1, 1, 1}, .intensity = 1000};
static const world_info lamp = {.is_model_file = true,
                                .look = {.shade = HI_SHADE_PBR, .shadows = true, .antialias = true},
                                .extras[EXTRA_DITHER] = true,
                                .physical = {.lighting = {.sun = {1, 1, 1},
                                                          .sky_ambient = {1, 1, 1},
                                                          .headlight = {1, 1, 1},
                                                          .lights = &bulb,
                                                          .light_count = 1,
                                                          .environment_strength = 1},
                                             .environment = ENVIRONMENT_STUDIO,
                                             .metered_exposure = 2,
                                             .metered_lights = 0.5,
                                             .fill = 0.25}};

static gaffer *crew;

static void dismiss_crew(void)
{
    gaffer_destroy(crew);
    crew = NULL;
}

static hi_frame_desc lit_by(const char *line)
{
    const options parsed = parsed_from(line);
    hi_error error = {0};
    dismiss_crew();
    crew = gaffer_create(&parsed, &error);
    ck_assert_msg(crew != NULL && gaffer_prepare(crew, &parsed, &lamp, &error), "%s",
                  error.message);
    hi_frame_desc frame = look_from_flags(&parsed, &lamp);
    gaffer_light(crew, &parsed, &lamp, &frame);
    return frame;
}

START_TEST(exposure_is_automatic_by_default)
{
    const hi_frame_desc frame = lit_by("--shade pbr --exposure 1");
    ck_assert(frame.exposure == 4 && frame.shadows && frame.antialias && frame.dither);
    ck_assert(frame.lighting->lights[0].intensity == 500 && frame.lighting->sun.g == 0.25);
    ck_assert(frame.lighting->environment != NULL && !frame.force_filter);
    const double sun = lit_by("--sun 100000").exposure * 100000 / PI;
    ck_assert(sun > 1 && sun < 4);
}
END_TEST

START_TEST(without_effects_light_is_as_given)
{
    const hi_frame_desc frame =
        lit_by("--effects off --sun 30 --aa on --filter bilinear --environment none");
    ck_assert(frame.exposure == 1 && !frame.shadows && frame.antialias && !frame.dither);
    ck_assert(frame.lighting->lights[0].intensity == 1000 && frame.force_filter);
    ck_assert_double_eq_tol(frame.lighting->sun.b, 30 / PI, 1e-12);
}
END_TEST

START_TEST(every_light_can_be_put_out)
{
    const hi_frame_desc frame = lit_by("--environment none --sun 0 --lights off --backdrop on");
    const hi_lighting *lighting = frame.lighting;
    ck_assert(lighting->environment == NULL && lighting->light_count == 0 && !frame.backdrop);
    ck_assert(lighting->sun.r == 0 && lighting->sky_ambient.r == 0 && lighting->headlight.r == 0);
}
END_TEST

START_TEST(a_plain_background_hides_the_backdrop)
{
    const hi_frame_desc frame = lit_by("--backdrop 0.5");
    ck_assert(frame.backdrop && frame.backdrop_blur == 0.5);
    ck_assert(!lit_by("--backdrop on --background 102030").backdrop);
}
END_TEST

static bool is_filled(const char *line, world_info info)
{
    const options parsed = parsed_from(line);
    return look_from_flags(&parsed, &info).fill_light;
}

START_TEST(fill_light_spares_the_comparison_and_a_scenes_own_choice)
{
    world_info rooms = lamp;
    rooms.extras[EXTRA_BOUNCE] = true;
    ck_assert(!is_filled("--shade gouraud", rooms) && !is_filled("--shade flat", lamp));
    ck_assert(is_filled("--shade flat", rooms));
    ck_assert(is_filled("--shade gouraud", (world_info){.look.shade = HI_SHADE_PHONG}));
    ck_assert(!is_filled("", (world_info){.look.shade = HI_SHADE_GOURAUD}));
}
END_TEST

/* The share of fog at that distance from the eye, in a scene of radius 100 or so. */
static double fog_share(const camera *cam, const world_info *info, double distance)
{
    hi_fog fog = {.start = 10, .end = 110};
    look_push_back_fog(cam, info, (hi_box){{-70, -10, -70}, {70, 10, 70}}, &fog);
    return (distance - (cam->parallel ? cam->near : 0) - fog.start) / (fog.end - fog.start);
}

START_TEST(fog_recedes_from_an_overview_and_from_nothing_else)
{
    const world_info plain = {0};
    camera cam = {.eye = {0, 0, 400}, .fov = 60, .height = 200, .near = -50};
    ck_assert_double_le(fog_share(&cam, &plain, 400), 0);
    cam.parallel = true;
    ck_assert_double_lt(fog_share(&cam, &plain, 400), 0.25);
    ck_assert_double_lt(fog_share(&cam, &plain, 540), 0.5);
    const world_info posed = {.camera = {.given = true, .eye = cam.eye, .ortho_height = 200}};
    ck_assert_double_eq(fog_share(&cam, &posed, 60), 0.5);
    cam.parallel = false;
    ck_assert_double_eq(fog_share(&cam, &posed, 60), 0.5);
    cam.eye.z = 90;
    ck_assert_double_eq(fog_share(&cam, &plain, 60), 0.5);
}
END_TEST

TCase *gaffer_cases(void)
{
    TCase *cases = tcase_create("gaffer");
    tcase_add_checked_fixture(cases, NULL, dismiss_crew);
    tcase_add_test(cases, exposure_is_automatic_by_default);
    tcase_add_test(cases, without_effects_light_is_as_given);
    tcase_add_test(cases, every_light_can_be_put_out);
    tcase_add_test(cases, a_plain_background_hides_the_backdrop);
    tcase_add_test(cases, fill_light_spares_the_comparison_and_a_scenes_own_choice);
    tcase_add_test(cases, fog_recedes_from_an_overview_and_from_nothing_else);
    return cases;
}
