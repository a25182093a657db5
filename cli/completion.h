/* The answers behind the shell scripts in contrib/completion, straight from the command table. */
#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

#include "cli/command.h"

/* `words` follow the program's name, and the last is being typed. Prints a line with "words",
 * "files" or "folders", a line with the start of that word that is settled ("--format="), and
 * for "words" each way to go on, as a line with the text, a tab and its meaning. */
void print_completions(int count, char *const *words);

#endif
