/* This process, and how it was started. */
#ifndef HITHER_PLATFORM_PROCESS_H
#define HITHER_PLATFORM_PROCESS_H

#include <stdbool.h>
#include <stdint.h>

/* No other running process has the same. */
int64_t process_number(void);
/* For the start of main. Makes its arguments UTF-8 and has the standard streams carry bytes as they
 * are. They may then be buffered, stderr too. False if memory is short. */
bool process_begin(int *argc, char ***argv);
/* Closes a console that the system opened for this process alone, as Windows does after a double
 * click. If that returns true, no one will read stderr. */
bool process_leave_console(void);

#endif
