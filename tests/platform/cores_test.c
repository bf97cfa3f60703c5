/* CPU quotas, read from made-up /proc and /sys trees. */
#include "platform/linux/cores.h"
#include "platform/linux/cpu_quota.h"
#include "support/suite.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define DISK "22 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw\n"
#define V2_AT(top) "30 22 0:26 " top " /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
#define V2 DISK V2_AT("/")
#define V1_AT(top) "33 22 0:30 " top " /cpu rw - cgroup cgroup rw,cpuacct,cpu\n"
#define V1 DISK "32 22 0:29 / /set rw - cgroup cgroup rw,cpuset\n" V1_AT("/")
/* clang-format off */
#define V1_FILES(folder, quota) \
    {folder "/cpu.cfs_quota_us", quota "\n"}, {folder "/cpu.cfs_period_us", "100000\n"}
/* clang-format on */

enum { MOST_FILES = 6 };

typedef struct made_up_system {
    int32_t cores;
    const char *mounts, *groups;
    struct {
        const char *name, *content;
    } files[MOST_FILES];
} made_up_system;

static const made_up_system systems[] = {
    /* Rounding. */
    {2, V2, "0::/\n", {{"cg/cpu.max", "200000 100000\n"}}},
    {3, V2, "0::/\n", {{"cg/cpu.max", "200001 100000\n"}}},
    {1, V2, "0::/\n", {{"cg/cpu.max", "1000 100000\n"}}},
    {CPU_QUOTA_NONE, V2, "0::/\n", {{"cg/cpu.max", "max 100000\n"}}},
    {2, V1, "4:cpu,cpuacct:/\n", {V1_FILES("cpu", "150000")}},
    {CPU_QUOTA_NONE, V1, "4:cpu,cpuacct:/\n", {V1_FILES("cpu", "-1")}},
    /* The tightest of the group and its ancestors counts, and no other group. */
    {3, V2, "0::/a/b/c\n", {{"cg/a/b/c/cpu.max", "8 1\n"}, {"cg/a/cpu.max", "3 1\n"}}},
    {2, V2, "0::/a/b\n", {{"cg/a/b/cpu.max", "2 1\n"}, {"cg/a/cpu.max", "3 1\n"}}},
    {4, V2, "0::/a\n", {{"cg/cpu.max", "4 1"}, {"cg/b/cpu.max", "1 1"}, {"cpu.max", "1 1"}}},
    {5,
     V1,
     "5:cpuset:/x\n4:cpuacct,cpu:/a/b\n",
     {V1_FILES("cpu/a/b", "-1"), V1_FILES("cpu/a", "500000"), V1_FILES("cpu/x", "1")}},
    {CPU_QUOTA_NONE, V1, "4:cpu:/\n", {V1_FILES("set", "1")}},
    /* A container that has only its own part of the tree mounted. */
    {2, V1_AT("/docker/1"), "4:cpu:/docker/1\n", {V1_FILES("cpu", "200000")}},
    {3, V2_AT("/pod"), "0::/pod/job\n", {{"cg/job/cpu.max", "3 1\n"}}},
    {CPU_QUOTA_NONE, V2_AT("/pod"), "0::/pod2\n", {{"cg/cpu.max", "3 1\n"}}},
    {CPU_QUOTA_NONE, V2, "0::/../other\n", {{"cg/cpu.max", "3 1\n"}}},
    {2, V2_AT("/a\\134x2d\\040b"), "0::/a\\x2d b/c:d\n", {{"cg/c:d/cpu.max", "2 1\n"}}},
    /* Both versions at once. */
    {2, V2 V1, "4:cpu:/a\n0::/b\n", {V1_FILES("cpu/a", "200000"), {"cg/a/cpu.max", "1 1\n"}}},
    /* Nonsense sets no limit. */
    {CPU_QUOTA_NONE, V2, "0::/\n", {{"cg/cpu.max", ""}}},
    {CPU_QUOTA_NONE, V2, "0::/\n", {{"cg/cpu.max", "100000 0\n"}}},
    {CPU_QUOTA_NONE, V2, "0::/\n", {{"cg/cpu.max", "99999999999999999999999 1\n"}}},
    {CPU_QUOTA_NONE, V2, "no colon\n0:\n", {{"cg/cpu.max", "1 1\n"}}},
    {CPU_QUOTA_NONE, " - \n - cgroup2 a b\n", "0::/\n", {{"cg/cpu.max", "1 1\n"}}},
    {CPU_QUOTA_NONE, V1, "4:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "100000\n"}}},
};

static char root[32];

static void make_root(void)
{
    snprintf(root, sizeof root, "/tmp/hither-cores-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(root));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_root(void)
{
    ck_assert_int_eq(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void write_file(const char *name, const char *content)
{
    char path[128];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *end = strchr(path + strlen(root), '/'); end != NULL; end = strchr(end + 1, '/')) {
        *end = '\0';
        mkdir(path, 0700);
        *end = '/';
    }
    FILE *stream = fopen(path, "w");
    ck_assert_ptr_nonnull(stream);
    fputs(content, stream);
    ck_assert_int_eq(fclose(stream), 0);
}

START_TEST(the_quota_is_found_and_rounded_up)
{
    const made_up_system *made_up = &systems[_i];
    write_file("proc/self/mountinfo", made_up->mounts);
    write_file("proc/self/cgroup", made_up->groups);
    for (size_t i = 0; i < MOST_FILES && made_up->files[i].name != NULL; i++) {
        write_file(made_up->files[i].name, made_up->files[i].content);
    }
    ck_assert_int_eq(cpu_quota_cores(root), made_up->cores);
}
END_TEST

START_TEST(a_quota_lowers_the_count_and_never_raises_it)
{
    ck_assert_int_eq(cpu_quota_cores(root), CPU_QUOTA_NONE);
    const int32_t allowed = usable_cores_under(root);
    ck_assert(allowed >= 1 && allowed < 100000);
    write_file("proc/self/mountinfo", V2);
    write_file("proc/self/cgroup", "0::/\n");
    write_file("cg/cpu.max", "100000 1\n");
    ck_assert_int_eq(usable_cores_under(root), allowed);
    write_file("cg/cpu.max", "1 2\n");
    ck_assert_int_eq(usable_cores_under(root), 1);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("cores");
    TCase *cases = tcase_create("cores");
    tcase_add_checked_fixture(cases, make_root, remove_root);
    tcase_add_loop_test(cases, the_quota_is_found_and_rounded_up, 0,
                        sizeof systems / sizeof *systems);
    tcase_add_test(cases, a_quota_lowers_the_count_and_never_raises_it);
    suite_add_tcase(suite, cases);
    return suite;
}
