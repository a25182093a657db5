/* The PROFIBUS GSD reader. */
#ifndef PARSER_GSD_READER_H
#define PARSER_GSD_READER_H

#include "parser/input.h"

/* Fills the input's description with all that can be read, and reports the rest. */
void gsd_read(Input *input, Source *source);

#endif
