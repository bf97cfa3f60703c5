/* How a failure reaches the user. */
#ifndef HITHER_APP_CLI_REPORT_H
#define HITHER_APP_CLI_REPORT_H

#include "base/error.h"

typedef enum exit_status {
    STATUS_OK = 0,
    STATUS_FAILED = 1, /* A bad file, no display, or another failure at run time. */
    STATUS_USAGE = 2,  /* Includes view flags that conflict or describe no volume. */
    STATUS_SLOWER = 3, /* bench --compare found a regression. */
} exit_status;

/* Fills in the error and is false. */
#define refuse(error, ...) (error_set(error, HI_ERROR_ARGUMENT, __VA_ARGS__), false)

/* Prints "hither: MESSAGE" to stderr, as one line. */
void report(const char *message);
/* Reports the error and returns `status`. */
exit_status report_failure(exit_status status, const hi_error *error);

#endif
