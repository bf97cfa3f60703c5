/* Files that appear whole or not at all.
 *
 * The data goes to a temporary name beside the target and is renamed once complete. After
 * signal_cleanup_allow, SIGINT, SIGTERM and SIGHUP remove the temporary. "-" (standard
 * output), devices and pipes are written directly. A symbolic link is written through. */
#ifndef HITHER_IO_FILE_OUTPUT_FILE_H
#define HITHER_IO_FILE_OUTPUT_FILE_H

#include <hither/base.h>
#include <stdio.h>

typedef enum output_mode {
    OUTPUT_REPLACE = 0,
    OUTPUT_NEVER_REPLACE, /* Open or commit fails, with errno EEXIST, if the name is taken. */
} output_mode;

typedef struct output_file {
    FILE *stream; /* Write here; output_file_commit notices any write that failed. */
    char *target, *temporary;
    output_mode mode;
} output_file;

bool output_file_open(output_file *output, const char *file, output_mode mode, hi_error *error);
/* Closes the file and puts it in place. On failure an earlier file of that name is untouched. */
bool output_file_commit(output_file *output, hi_error *error);
/* Closes and removes it. Does nothing after a commit or a failed open. */
void output_file_discard(output_file *output);

#endif
