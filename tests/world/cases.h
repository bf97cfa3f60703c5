#ifndef HITHER_TESTS_WORLD_CASES_H
#define HITHER_TESTS_WORLD_CASES_H

#include "world/script/script.h"
#include "world/script/settings.h"

#include <check.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define HEADER "hither-scene 1\n"
#define HEADER_2 "hither-scene 2\n"

TCase *cast_case(void);
TCase *demos_case(void);
TCase *mistakes_case(void);
TCase *patterns_case(void);
TCase *physical_case(void);
TCase *placement_case(void);
TCase *shapes_case(void);
TCase *staging_case(void);
TCase *wave_case(void);

/* As the file "test.scene", posed at time 0. NULL after a mistake. */
world *try_scene(const char *text, hi_error *error);
/* Fails the test on a mistake. */
world *open_scene(const char *text);
/* Fails the test if the file does not open. */
world *open_file(const char *file, world_choices choices);
/* The settings of the first statement of `text`. Free the tree afterwards. */
settings open_statement(const char *text, syntax_tree *tree, hi_error *error);
void assert_near(hi_vec3 actual, hi_vec3 expected);
void assert_color(hi_color color, hi_vec3 expected);

#endif
