#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

/* The help of one command, or with NULL the list of them. */
void print_help(FILE *stream, const Command *command);

#endif
