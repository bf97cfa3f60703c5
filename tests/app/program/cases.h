#ifndef HITHER_TESTS_APP_PROGRAM_CASES_H
#define HITHER_TESTS_APP_PROGRAM_CASES_H

#include "app/cli/options.h"

#include <check.h>

TCase *options_cases(void);
TCase *camera_cases(void);
TCase *gaffer_cases(void);
TCase *pilot_cases(void);
TCase *hud_cases(void);
TCase *pacer_cases(void);
TCase *replay_cases(void);
TCase *stagehand_cases(void);
TCase *viewer_cases(void);

/* Parses what follows "hither", split at spaces. The result lasts until the next call. */
bool parse_line(const char *line, options *parsed, hi_error *error);
/* The same, and fails the test on bad usage. */
options parsed_from(const char *line);
void assert_vec3_near(hi_vec3 actual, hi_vec3 expected, double tolerance);

#endif
