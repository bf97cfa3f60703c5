#include "app/walk/cases.h"

#include "app/cli/parse.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_SETTLING_SECONDS 4

viewer session;

void open_scene(const char *scene, const char *flags)
{
    static char text[512];
    static char *words[32];
    (void)snprintf(text, sizeof text, "hither --shade unlit --size 160x90 %s", flags);
    int count = 0;
    for (char *word = strtok(text, " "); word != NULL; word = strtok(NULL, " "))
        words[count++] = word;
    words[count] = NULL;
    session = (viewer){.pointer = {0.5, 0.5}};
    hi_error error = {0};
    ck_assert_msg(options_parse(count, words, &session.options, &error) &&
                      loader_start(&session.loader, &session.options, scene, &error) &&
                      scenes_adopt(&session, &error) == STATUS_OK,
                  "%s", error.message);
}

bool has_models(void)
{
    return getenv("HITHER_MODELS") != NULL;
}

void open_model(const char *file, const char *flags)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s", getenv("HITHER_MODELS"), file);
    open_scene(path, flags);
}

void close_scene(void)
{
    viewer_close(&session);
}

hi_vec3 advance(const double controls[AXIS_COUNT], double seconds)
{
    steering_advance(&session, controls, seconds);
    /* Check reports each assertion that holds, which is slow. */
    if (!steering_shoot(&session, (hi_target){.width = 160, .height = 90}, NULL))
        ck_abort_msg("the view has no volume");
    return session.take.camera.eye;
}

hi_vec3 hold(pilot_axis axis, double control, double seconds, int32_t fps)
{
    double controls[AXIS_COUNT] = {0};
    controls[axis] = control;
    for (int32_t frame = 0; frame < seconds * fps; frame++)
        advance(controls, 1.0 / fps);
    return session.take.camera.eye;
}

hi_vec3 come_to_rest(int32_t fps)
{
    const double none[AXIS_COUNT] = {0};
    for (int32_t frame = 0; frame < LONGEST_SETTLING_SECONDS * fps; frame++) {
        if (!pilot_is_moving(&session.pilot))
            break;
        advance(none, 1.0 / fps);
    }
    ck_assert(!pilot_is_moving(&session.pilot));
    return advance(none, 0);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("walk");
    suite_add_tcase(suite, walker_cases());
    suite_add_tcase(suite, roaming_cases());
    suite_add_tcase(suite, keys_cases());
    return suite;
}
