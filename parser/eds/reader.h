/* The CANopen EDS or DCF reader. */
#ifndef PARSER_EDS_READER_H
#define PARSER_EDS_READER_H

#include "parser/input.h"

/* Fills the input's description with all that can be read, and reports the rest. */
void eds_read(Input *input, Source *source);

#endif
