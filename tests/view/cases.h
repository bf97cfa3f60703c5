#ifndef HITHER_TESTS_VIEW_CASES_H
#define HITHER_TESTS_VIEW_CASES_H

#include "view/support.h"

TCase *math_case(void);
TCase *worked_case(void);
TCase *properties_case(void);
TCase *presets_case(void);
TCase *errors_case(void);
TCase *clip_case(void);

#endif
