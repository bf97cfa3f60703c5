#include "app/program/cases.h"

#include "app/cli/parse.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

bool parse_line(const char *line, options *parsed, hi_error *error)
{
    static char text[1024];
    static char *words[64];
    (void)snprintf(text, sizeof text, "hither %s", line);
    int count = 0;
    for (char *word = strtok(text, " "); word != NULL; word = strtok(NULL, " "))
        words[count++] = word;
    words[count] = NULL;
    return options_parse(count, words, parsed, error);
}

options parsed_from(const char *line)
{
    options parsed;
    hi_error error = {0};
    ck_assert_msg(parse_line(line, &parsed, &error), "%s: %s", line, error.message);
    return parsed;
}

void assert_vec3_near(hi_vec3 actual, hi_vec3 expected, double tolerance)
{
    ck_assert_msg(hi_vec3_length(hi_vec3_sub(actual, expected)) <= tolerance,
                  "%.9g,%.9g,%.9g should be %.9g,%.9g,%.9g", actual.x, actual.y, actual.z,
                  expected.x, expected.y, expected.z);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("program");
    suite_add_tcase(suite, options_cases());
    suite_add_tcase(suite, camera_cases());
    suite_add_tcase(suite, gaffer_cases());
    suite_add_tcase(suite, pilot_cases());
    suite_add_tcase(suite, hud_cases());
    suite_add_tcase(suite, pacer_cases());
    suite_add_tcase(suite, replay_cases());
    suite_add_tcase(suite, stagehand_cases());
    suite_add_tcase(suite, viewer_cases());
    return suite;
}
