#include "platform/child_process.h"
#include "support/suite.h"

#include <signal.h>

enum { MEMORY_BYTES = 1 << 28 };

static bool misbehave(const void *context, FILE *reply, hi_error *error)
{
    (void)reply;
    (void)error;
    const volatile int *fatal_signal = context;
    while (*fatal_signal == 0) {
    }
    return raise(*fatal_signal) == 0;
}

static bool receive_byte(void *result, child_process *child)
{
    return child_read(child, result, 1);
}

START_TEST(a_child_that_crashes_loops_or_is_cancelled_is_contained)
{
    static const child_outcome outcomes[] = {CHILD_CRASHED, CHILD_TOO_SLOW, CHILD_CANCELLED};
    const int fatal_signal = _i == 0 ? SIGSEGV : 0;
    const atomic_bool cancel = _i == 2;
    char byte = 0;
    const child_job job = {misbehave, &fatal_signal, receive_byte, &byte, MEMORY_BYTES, 1, &cancel};
    hi_error explanation;
    ck_assert_int_eq(child_run(&job, &explanation), outcomes[_i]);
}

static bool echo_or_refuse(const void *context, FILE *reply, hi_error *error)
{
    *error = (hi_error){HI_ERROR_ARGUMENT, "nothing to echo"};
    return context != NULL && fputs(context, reply) >= 0;
}

START_TEST(a_reply_or_an_error_comes_back)
{
    char byte = 0;
    child_job job = {echo_or_refuse, "x", receive_byte, &byte, MEMORY_BYTES, 1, NULL};
    hi_error explanation;
    ck_assert_int_eq(child_run(&job, &explanation), CHILD_DONE);
    ck_assert_int_eq(byte, 'x');
    job.context = NULL;
    ck_assert_int_eq(child_run(&job, &explanation), CHILD_REFUSED);
    ck_assert_str_eq(explanation.message, "nothing to echo");
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("child process");
    TCase *cases = tcase_create("child process");
    tcase_add_loop_test(cases, a_child_that_crashes_loops_or_is_cancelled_is_contained, 0, 3);
    tcase_add_test(cases, a_reply_or_an_error_comes_back);
    suite_add_tcase(suite, cases);
    return suite;
}
