#ifndef HITHER_TESTS_DECODER_CASES_H
#define HITHER_TESTS_DECODER_CASES_H

#include <check.h>

void add_containment_tests(TCase *tests);
void add_opening_tests(TCase *tests);

#endif
