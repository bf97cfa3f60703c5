#include "view/cases.h"

#include "support/suite.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("view");
    suite_add_tcase(suite, math_case());
    suite_add_tcase(suite, worked_case());
    suite_add_tcase(suite, properties_case());
    suite_add_tcase(suite, presets_case());
    suite_add_tcase(suite, errors_case());
    suite_add_tcase(suite, clip_case());
    return suite;
}
