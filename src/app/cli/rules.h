/* What flags must satisfy together. */
#ifndef HITHER_APP_CLI_RULES_H
#define HITHER_APP_CLI_RULES_H

#include "app/cli/options.h"

bool rules_hold(const options *parsed, hi_error *error);
/* Whether any flag of the PHIGS form is given. */
bool uses_phigs(const options *parsed);
/* Whether any flag changes the camera. */
bool uses_view_flags(const options *parsed);
bool uses_inspector(const options *parsed);

/* As if no flag had placed the camera, or the inspector's. */
void options_forget_view(options *parsed);

#endif
