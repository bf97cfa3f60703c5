#ifndef HITHER_TESTS_SUITE_H
#define HITHER_TESTS_SUITE_H

#include <check.h>

/* Check notes each assertion that passes in a file, to tell where a forked test crashed. Elsewhere
 * it does not fork, and under Wine the notes take most of the time. */
#ifndef __linux__
#define _mark_point(file, line) ((void)0) /* NOLINT(bugprone-reserved-identifier) */
#endif

/* Defined once in each test program. */
Suite *test_suite(void);

#endif
