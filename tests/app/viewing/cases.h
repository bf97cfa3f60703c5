#ifndef HITHER_TESTS_APP_VIEWING_CASES_H
#define HITHER_TESTS_APP_VIEWING_CASES_H

#include <check.h>

TCase *exhibit_case(void);
TCase *inspector_case(void);
TCase *captions_case(void);
TCase *explain_case(void);

#endif
