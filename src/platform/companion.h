/* Finds a program that was built or installed together with this code. */
#ifndef HITHER_PLATFORM_COMPANION_H
#define HITHER_PLATFORM_COMPANION_H

/* What this environment variable names. NULL if it is empty, or if this process has privileges that
 * its user lacks. Free the result. */
char *companion_override(const char *variable);
/* Tries these relative names, which end with NULL, from the folder of the running program or
 * library that holds this function, and then, except on Windows, from each folder above. A
 * stranger's file is passed over. Free the result; NULL if there is none. */
char *companion_find(const char *const *names);

#endif
