#define _GNU_SOURCE
#include "platform/linux/cpu_quota.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The widths in parse_mount are one less. */
enum { TEXT_SIZE = 1024, LINE_SIZE = 4 * TEXT_SIZE };

typedef struct cgroup_mount {
    bool unified;        /* Version 2. */
    char top[TEXT_SIZE]; /* The group that is seen at the mount point. */
    char point[TEXT_SIZE];
} cgroup_mount;

static FILE *open_in(const char *folder, const char *name)
{
    char path[LINE_SIZE];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length > 0 && length < LINE_SIZE ? fopen(path, "re") : NULL;
}

/* The first two numbers in a file. One that is missing, or is a word such as "max", reads as 0. */
static void read_two_numbers(const char *folder, const char *name, int64_t numbers[2])
{
    numbers[0] = numbers[1] = 0;
    FILE *stream = open_in(folder, name);
    if (stream == NULL) {
        return;
    }
    char line[64];
    if (fgets(line, sizeof line, stream) != NULL) {
        char *rest = NULL;
        numbers[0] = strtoll(line, &rest, 10);
        numbers[1] = strtoll(rest, NULL, 10);
    }
    fclose(stream);
}

static int32_t tighter(int32_t cores, int64_t other)
{
    return other < cores ? (int32_t)other : cores;
}

static int32_t cores_for(int64_t quota, int64_t period)
{
    if (quota <= 0 || period <= 0) {
        return CPU_QUOTA_NONE;
    }
    return tighter(CPU_QUOTA_NONE, (quota - 1) / period + 1);
}

static int32_t quota_of_group(const char *folder, bool unified)
{
    int64_t quota[2], period[2];
    if (unified) {
        read_two_numbers(folder, "cpu.max", quota);
        return cores_for(quota[0], quota[1]);
    }
    read_two_numbers(folder, "cpu.cfs_quota_us", quota);
    read_two_numbers(folder, "cpu.cfs_period_us", period);
    return cores_for(quota[0], period[0]);
}

/* In a list with commas, where "cpuset" and "cpuacct" must not count. */
static bool lists_cpu(const char *list)
{
    for (const char *at = strstr(list, "cpu"); at != NULL; at = strstr(at + 1, "cpu")) {
        if ((at == list || at[-1] == ',') && (at[3] == '\0' || at[3] == ',')) {
            return true;
        }
    }
    return false;
}

/* The kernel writes spaces and backslashes in a mount's paths as \ooo. */
static void unescape(char *path)
{
    const char *from = path;
    for (; *from != '\0'; path++) {
        if (from[0] == '\\' && strspn(from + 1, "01234567") >= 3) {
            *path = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
            from += 4;
        } else {
            *path = *from++;
        }
    }
    *path = '\0';
}

/* A line is "ID PARENT DEVICE TOP POINT ... - TYPE SOURCE OPTIONS". False for a mount that can hold
 * no CPU quota. */
static bool parse_mount(const char *line, cgroup_mount *mount)
{
    char type[TEXT_SIZE], options[TEXT_SIZE];
    const char *tail = strstr(line, " - ");
    if (tail == NULL || sscanf(tail, " - %1023s %*s %1023s", type, options) != 2 ||
        sscanf(line, "%*s %*s %*s %1023s %1023s", mount->top, mount->point) != 2) {
        return false;
    }
    unescape(mount->top);
    unescape(mount->point);
    mount->unified = strcmp(type, "cgroup2") == 0;
    return mount->unified || (strcmp(type, "cgroup") == 0 && lists_cpu(options));
}

/* A line is "ID:CONTROLLERS:GROUP", with no controllers under version 2. NULL if it is about
 * another hierarchy. */
static const char *parse_group(char *line, bool unified)
{
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers != NULL ? strchr(++controllers, ':') : NULL;
    if (group == NULL) {
        return NULL;
    }
    *group++ = '\0';
    return (unified ? *controllers == '\0' : lists_cpu(controllers)) ? group : NULL;
}

/* The way from `top` down to `group`. NULL if there is none: a group outside the process's
 * namespace starts with "/..". */
static const char *path_below(const char *top, const char *group)
{
    const size_t length = strcmp(top, "/") == 0 ? 0 : strlen(top);
    if (strncmp(group, top, length) != 0) {
        return NULL;
    }
    const char *below = group + length;
    const bool outside = strcmp(below, "/..") == 0 || strncmp(below, "/../", 4) == 0;
    return !outside && (*below == '\0' || *below == '/') ? below : NULL;
}

static int32_t quota_of_lineage(const char *root, const cgroup_mount *mount, const char *below)
{
    char folder[LINE_SIZE];
    const int length = snprintf(folder, sizeof folder, "%s%s%s", root, mount->point, below);
    if (length <= 0 || length >= LINE_SIZE) {
        return CPU_QUOTA_NONE;
    }
    const char *const under_mount = folder + length - strlen(below);
    int32_t cores = CPU_QUOTA_NONE;
    for (char *end = folder + length; end != NULL; end = strrchr(under_mount, '/')) {
        *end = '\0';
        cores = tighter(cores, quota_of_group(folder, mount->unified));
    }
    return cores;
}

static int32_t quota_in_mount(const char *root, const cgroup_mount *mount)
{
    FILE *groups = open_in(root, "proc/self/cgroup");
    if (groups == NULL) {
        return CPU_QUOTA_NONE;
    }
    char line[LINE_SIZE];
    const char *group = NULL;
    while (group == NULL && fgets(line, sizeof line, groups) != NULL) {
        group = parse_group(line, mount->unified);
    }
    fclose(groups);
    const char *below = group != NULL ? path_below(mount->top, group) : NULL;
    return below != NULL ? quota_of_lineage(root, mount, below) : CPU_QUOTA_NONE;
}

int32_t cpu_quota_cores(const char *root)
{
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    if (mounts == NULL) {
        return CPU_QUOTA_NONE;
    }
    int32_t cores = CPU_QUOTA_NONE;
    char line[LINE_SIZE];
    while (fgets(line, sizeof line, mounts) != NULL) {
        cgroup_mount mount;
        if (parse_mount(line, &mount)) {
            cores = tighter(cores, quota_in_mount(root, &mount));
        }
    }
    fclose(mounts);
    return cores;
}
