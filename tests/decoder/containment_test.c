/* Whatever a decoder does, and whatever state the caller's process is in, the caller is safe. */
#include "decoder/cases.h"
#include "io/file/contained.h"
#include "io/support.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool receive_number(void *result, child_process *child)
{
    return child_read(child, result, sizeof(int));
}

static child_job job_for(int *answer)
{
    ck_assert_int_eq(setenv("HITHER_DECODER", UNRULY_DECODER, 0), 0);
    return (child_job){.task = CONTAINED_IMAGE,
                       .receive = receive_number,
                       .result = answer,
                       .memory_bytes = 1 << 28,
                       .cpu_seconds = 1};
}

static int ask(const char *name)
{
    int answer = -1;
    hi_error error = {0};
    ck_assert_msg(decode_contained(name, job_for(&answer), &error), "%s", error.message);
    return answer;
}

static void assert_fails(const char *name, const char *message)
{
    int answer = 0;
    hi_error error;
    ck_assert(!decode_contained(name, job_for(&answer), &error));
    assert_contains(error.message, message);
}

static void spoil_signals(void)
{
    sigset_t all;
    sigfillset(&all);
    ck_assert_int_eq(sigprocmask(SIG_BLOCK, &all, NULL), 0);
    ck_assert(signal(SIGCHLD, SIG_IGN) != SIG_ERR && signal(SIGPROF, SIG_IGN) != SIG_ERR);
}

START_TEST(a_crash_or_an_endless_loop_is_reported_with_its_file)
{
    if (_i == 1) {
        spoil_signals();
    }
    assert_fails("crash", "crash: the file seems damaged: its decoder crashed");
    assert_fails("break off", "break off: the file seems damaged: its decoder crashed");
    assert_fails("loop", "loop: the file seems damaged: its decoder took too long");
    ck_assert_int_eq(ask("count"), 1);
}

START_TEST(each_job_has_its_own_limit_on_memory)
{
    contained_begin_batch();
    ck_assert_int_eq(ask("map a gigabyte"), false);
    int answer = 0;
    child_job roomy = job_for(&answer);
    roomy.memory_bytes = (uint64_t)2 << 30;
    ck_assert(decode_contained("map a gigabyte", roomy, NULL) && answer);
    ck_assert_int_eq(ask("map a gigabyte"), false);
    contained_end_batch();
}

static bool count_down(void *watcher)
{
    return --*(int *)watcher > 0;
}

START_TEST(a_job_can_be_cancelled)
{
    int answer = 0, patience = _i == 0 ? 1 : 10;
    child_job job = job_for(&answer);
    job.cpu_seconds = 100;
    job.goes_on = count_down;
    job.watcher = &patience;
    hi_error error;
    ck_assert(!decode_contained("loop", job, &error));
    ck_assert_str_eq(error.message, "loop: loading was cancelled");
}

START_TEST(one_process_serves_a_batch_until_it_crashes)
{
    contained_begin_batch();
    ck_assert_int_eq(ask("count"), 1);
    assert_fails("refuse", "not this one");
    ck_assert_int_eq(ask("count"), 3);
    ck_assert_int_eq(ask("crash if used"), 1);
    contained_end_batch();
    ck_assert_int_eq(ask("count"), 1);
}

/* It greets as the real one does, and is gone before the job can be sent. */
START_TEST(a_decoder_that_stops_listening_raises_no_sigpipe)
{
    static const char large[1 << 22];
    write_bytes("greeting", &CHILD_GREETING, sizeof(child_greeting));
    write_text("deaf", "#!/bin/sh\nexec cat greeting >&3\n");
    ck_assert(chmod("deaf", 0700) == 0 && setenv("HITHER_DECODER", "./deaf", 1) == 0);
    ck_assert(signal(SIGPIPE, SIG_DFL) != SIG_ERR);
    int answer = 0;
    child_job job = job_for(&answer);
    job.parts[CONTAINED_BYTES] = (child_part){large, sizeof large};
    hi_error error;
    ck_assert(!decode_contained("a", job, &error));
    assert_contains(error.message, "crashed");
}

START_TEST(no_descriptor_leaks_in_or_out)
{
    const int before = ask("descriptors");
    const int inheritable = open("/dev/null", O_RDONLY);
    ck_assert_int_ge(fcntl(inheritable, F_DUPFD, 100), 100);
    close(inheritable);
    ck_assert_int_eq(ask("descriptors"), before);
    ck_assert_int_eq(open("/dev/null", O_RDONLY), inheritable);
}

START_TEST(the_channel_never_takes_the_place_of_a_standard_stream)
{
    close(STDIN_FILENO);
    close(STDOUT_FILENO);
    contained_begin_batch();
    ck_assert_int_eq(ask("count"), 1);
    ck_assert(fcntl(STDIN_FILENO, F_GETFD) < 0 && fcntl(STDOUT_FILENO, F_GETFD) < 0);
    contained_end_batch();
}

void add_containment_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_crash_or_an_endless_loop_is_reported_with_its_file, 0, 2);
    tcase_add_test(tests, each_job_has_its_own_limit_on_memory);
    tcase_add_loop_test(tests, a_job_can_be_cancelled, 0, 2);
    tcase_add_test(tests, one_process_serves_a_batch_until_it_crashes);
    tcase_add_test(tests, a_decoder_that_stops_listening_raises_no_sigpipe);
    tcase_add_test(tests, no_descriptor_leaks_in_or_out);
    tcase_add_test(tests, the_channel_never_takes_the_place_of_a_standard_stream);
}
