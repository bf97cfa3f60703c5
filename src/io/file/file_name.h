/* File names, and finding the files that other files refer to. */
#ifndef HITHER_IO_FILE_FILE_NAME_H
#define HITHER_IO_FILE_FILE_NAME_H

#include <stdbool.h>

/* What follows the last slash. */
const char *file_name_base(const char *file);
/* `extension` has no dot; letter case does not matter. */
bool file_name_has_extension(const char *file, const char *extension);
/* The list ends with NULL. */
bool file_name_has_any_extension(const char *file, const char *const *extensions);

/* Turns %20 and the like into their bytes, in place. */
void file_name_unescape(char *name);
/* Ignores letter case, and lets a run of letters beyond ASCII match any other: the code page of a
 * reference is unknown. */
bool file_name_same_but_for_code_page(const char *a, const char *b);

/* `name` as seen from the folder of `file`. Free the result; NULL if memory is short. */
char *file_name_beside(const char *file, const char *name);

/* Finds the regular file that `referrer` means by `reference`, forgiving back slashes, the wrong
 * letter case, percent escapes and folders of another computer. Free the result; NULL if none. */
char *file_name_resolve(const char *referrer, const char *reference);

#endif
