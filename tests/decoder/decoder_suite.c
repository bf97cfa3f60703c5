#include "decoder/cases.h"
#include "io/support.h"
#include "support/suite.h"

#include <errno.h>
#include <sys/wait.h>

static void assert_no_child_is_left(void)
{
    ck_assert(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

static void add_case(Suite *suite, const char *name, void (*add)(TCase *tests))
{
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, enter_scratch_folder, remove_scratch_folder);
    tcase_add_checked_fixture(tests, NULL, assert_no_child_is_left);
    add(tests);
    suite_add_tcase(suite, tests);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("decoder");
    add_case(suite, "containment", add_containment_tests);
    add_case(suite, "opening", add_opening_tests);
    return suite;
}
