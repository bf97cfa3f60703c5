/* From the words of a command line to its options. */
#ifndef HITHER_APP_CLI_PARSE_H
#define HITHER_APP_CLI_PARSE_H

#include "app/cli/options.h"

/* Reads a whole command line, whose first word after the program's name may be a command. False
 * means bad usage. May reorder argv, which must outlive the result. Not thread-safe. */
bool options_parse(int argc, char **argv, options *parsed, hi_error *error);
/* The same for flags and scenes alone: argv[0] is skipped and no command word is looked for. */
bool options_parse_as(command chosen, int argc, char **argv, options *parsed, hi_error *error);

#endif
