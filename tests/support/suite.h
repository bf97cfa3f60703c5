#ifndef HITHER_TESTS_SUITE_H
#define HITHER_TESTS_SUITE_H

#include <check.h>

/* Defined once in each test program. */
Suite *test_suite(void);

#endif
