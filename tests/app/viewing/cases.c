#include "app/viewing/cases.h"

#include "support/suite.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("viewing");
    suite_add_tcase(suite, exhibit_case());
    suite_add_tcase(suite, inspector_case());
    suite_add_tcase(suite, captions_case());
    suite_add_tcase(suite, explain_case());
    return suite;
}
