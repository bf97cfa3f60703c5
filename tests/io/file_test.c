#include "io/cases.h"
#include "io/file/file_name.h"
#include "io/file/input_file.h"
#include "io/file/output_file.h"
#include "io/support.h"
#include "platform/signal_cleanup.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Also that no temporary is left. */
static void assert_holds(const char *file, const char *text)
{
    input_file input;
    ck_assert(input_file_open(file, &input, NULL));
    ck_assert_uint_eq(input.size, strlen(text));
    ck_assert_mem_eq(input.bytes, text, input.size);
    input_file_close(&input);
    glob_t found;
    ck_assert_int_eq(glob(".hither*", 0, NULL, &found), GLOB_NOMATCH);
}

static output_file begin_writing(const char *file, output_mode mode)
{
    output_file output;
    ck_assert(output_file_open(&output, file, mode, NULL));
    (void)fputs("new", output.stream);
    return output;
}

START_TEST(a_commit_writes_through_links_and_keeps_permissions)
{
    struct stat status;
    write_text("out", "old");
    ck_assert(chmod("out", 0640) == 0 && symlink("out", "link") == 0);
    output_file output = begin_writing("link", OUTPUT_REPLACE);
    ck_assert(output_file_commit(&output, NULL));
    assert_holds("out", "new");
    ck_assert(stat("out", &status) == 0 && (status.st_mode & 0777) == 0640);
}

START_TEST(a_full_disk_leaves_the_earlier_file)
{
    static const char filler[20000] = {0};
    struct rlimit limit;
    hi_error error;
    signal_cleanup_allow();
    write_text("out", "old");
    output_file output = begin_writing("out", OUTPUT_REPLACE);
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &limit), 0);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, limit.rlim_max});
    (void)fwrite(filler, 1, sizeof filler, output.stream);
    const bool committed = output_file_commit(&output, &error);
    setrlimit(RLIMIT_FSIZE, &limit);
    ck_assert(!committed);
    assert_contains(error.message, "out: cannot write");
    assert_holds("out", "old");
}

START_TEST(an_interrupt_leaves_the_earlier_file)
{
    write_text("out", "old");
    const pid_t child = fork();
    if (child == 0) {
        output_file output;
        (void)signal(SIGINT, SIG_DFL);
        signal_cleanup_allow();
        _exit(output_file_open(&output, "out", OUTPUT_REPLACE, NULL) ? raise(SIGINT) : 1);
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child && WIFSIGNALED(status) &&
              WTERMSIG(status) == SIGINT);
    assert_holds("out", "old");
}

START_TEST(never_replace_yields_even_to_a_latecomer)
{
    output_file output = begin_writing("out", OUTPUT_NEVER_REPLACE);
    write_text("out", "old");
    ck_assert(!output_file_commit(&output, NULL) && errno == EEXIST);
    ck_assert(!output_file_open(&output, "out", OUTPUT_NEVER_REPLACE, NULL) && errno == EEXIST);
    assert_holds("out", "old");
}

START_TEST(a_pipe_is_written_directly)
{
    char received[8] = {0};
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    const int end = open("pipe", O_RDONLY | O_NONBLOCK);
    output_file output = begin_writing("pipe", OUTPUT_REPLACE);
    ck_assert(output_file_commit(&output, NULL));
    ck_assert(read(end, received, sizeof received - 1) == 3);
    ck_assert_str_eq(received, "new");
    close(end);
}

START_TEST(references_are_forgiven)
{
    static const char *const references[] = {"Maps/B\xC3\xA4r 1.png",
                                             ".\\maps\\b\xC3\xA4R 1.PNG",
                                             "C:\\Users\\ann\\Maps\\B\xC3\xA4r 1.png",
                                             "/home/ann/B\xC3\xA4r 1.png",
                                             "Maps/B%C3%A4r%201.png",
                                             "Maps/Ba\xCC\x88r 1.png",
                                             "Maps/B\x84r 1.png"};
    ck_assert(mkdir("set", 0700) == 0 && mkdir("set/Maps", 0700) == 0);
    write_text("set/Maps/B\xC3\xA4r 1.png", "this");
    for (int i = 0; i < COUNT_OF(references); i++) {
        char *found = file_name_resolve("set/model.obj", references[i]);
        ck_assert_msg(found != NULL, "%s", references[i]);
        assert_holds(found, "this");
        free(found);
    }
    ck_assert_ptr_null(file_name_resolve("set/model.obj", "Maps"));
    ck_assert_ptr_null(file_name_resolve("set/model.obj", "Maps/Bar 1.png"));
    write_text("\xE6\x9C\xA8.png", "wood");
    ck_assert_ptr_null(file_name_resolve("model.obj", "\xE7\x9F\xB3.png")); /* Stone. */
}

void add_file_tests(TCase *tests)
{
    tcase_add_test(tests, a_commit_writes_through_links_and_keeps_permissions);
    tcase_add_test(tests, a_full_disk_leaves_the_earlier_file);
    tcase_add_test(tests, an_interrupt_leaves_the_earlier_file);
    tcase_add_test(tests, never_replace_yields_even_to_a_latecomer);
    tcase_add_test(tests, a_pipe_is_written_directly);
    tcase_add_test(tests, references_are_forgiven);
}
