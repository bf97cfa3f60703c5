/* The entry point of each command. Each prints its own messages and returns an exit_status. */
#ifndef HITHER_APP_COMMANDS_H
#define HITHER_APP_COMMANDS_H

#include "app/cli/options.h"

int window_run(const options *parsed);
int render_run(const options *parsed);
int explain_run(const options *parsed);
int bench_run(const options *parsed);

#endif
