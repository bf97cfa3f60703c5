#ifndef HITHER_APP_CLI_HELP_H
#define HITHER_APP_CLI_HELP_H

#include <stdio.h>

/* What --help and `hither list` print. */
void print_help(FILE *stream);
void print_scene_list(FILE *stream);

#endif
