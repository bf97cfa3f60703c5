/* Browsing, recent files, and watching a file. */
#include "app/menu/cases.h"
#include "base/cstring.h"
#include "io/file/file_name.h"

#include <sys/stat.h>

START_TEST(a_folder_lists_folders_then_models_in_a_readers_order)
{
    static const char *const expected[] = {"zoo", "Apple.GLB", "part2.stl", "part10.stl",
                                           "z.scene"};
    for (size_t i = 1; i < 5; i++)
        write_file(expected[i], "12345");
    write_file("notes.txt", "");
    write_file(".hidden.obj", "");
    ck_assert(mkdir("zoo", 0700) == 0 && mkfifo("pipe.obj", 0600) == 0);
    browser view = {0};
    ck_assert(browser_open(&view, ".", NULL));
    ck_assert_uint_eq(view.count, 5);
    for (size_t i = 0; i < 5; i++)
        ck_assert_str_eq(view.entries[i].name, expected[i]);
    ck_assert_uint_eq(view.entries[1].size, 5);
    ck_assert_uint_eq(browser_neighbour(&view, "part2.stl", 1), 3);
    ck_assert_uint_eq(browser_neighbour(&view, "part3.stl", -1), 2);
    ck_assert_uint_eq(browser_neighbour(&view, "z.scene", 1), 1);
    ck_assert_uint_eq(browser_neighbour(&view, "Apple.GLB", -1), 4);
    hi_error error;
    ck_assert(!browser_open(&view, "gone", &error) && view.count == 5);
    ck_assert_str_eq(error.message, "gone: cannot list: No such file or directory");
    ck_assert(browser_open(&view, "/", NULL));
    ck_assert_str_eq(view.folder, "/");
    browser_free(&view);
}
END_TEST

START_TEST(recent_files_outlast_the_run_latest_first)
{
    recent_files recent = {0}, later = {0};
    recent_load(&recent, string_copy("recent.txt"));
    for (int32_t i = 0; i < 21; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "caf\xE9 %d.obj", i < 20 ? i : 10);
        write_file(name, "");
        recent_note(&recent, name);
    }
    recent_load(&later, string_copy("recent.txt"));
    ck_assert_uint_eq(later.count, MOST_RECENT_FILES);
    ck_assert(later.names[0][0] == '/');
    ck_assert_str_eq(file_name_base(later.names[0]), "caf\xE9 10.obj");
    ck_assert_str_eq(file_name_base(later.names[1]), "caf\xE9 19.obj");
    ck_assert_str_eq(file_name_base(later.names[MOST_RECENT_FILES - 1]), "caf\xE9 4.obj");
    recent_clear(&later);
    recent_note(&recent, "caf\xE9 4.obj");
    ck_assert_uint_eq(recent.count, 1);
    recent_free(&recent);
    recent_free(&later);
}
END_TEST

START_TEST(a_change_counts_once_its_writer_has_finished)
{
    write_file("a.obj", "1");
    file_watch watch = watch_begin("a.obj");
    ck_assert(!watch_look(&watch, "a.obj"));
    ck_assert_int_eq(remove("a.obj"), 0);
    ck_assert(!watch_look(&watch, "a.obj") && !watch_look(&watch, "a.obj"));
    write_file("a.obj", "12");
    ck_assert(!watch_look(&watch, "a.obj"));
    write_file("a.obj", "123");
    ck_assert(!watch_look(&watch, "a.obj"));
    ck_assert(watch_look(&watch, "a.obj"));
    ck_assert(!watch_look(&watch, "a.obj"));
}
END_TEST

TCase *files_cases(void)
{
    TCase *cases = tcase_create("files");
    tcase_add_checked_fixture(cases, enter_scratch_folder, leave_scratch_folder);
    tcase_add_test(cases, a_folder_lists_folders_then_models_in_a_readers_order);
    tcase_add_test(cases, recent_files_outlast_the_run_latest_first);
    tcase_add_test(cases, a_change_counts_once_its_writer_has_finished);
    return cases;
}
