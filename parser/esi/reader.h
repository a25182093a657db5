/* The EtherCAT ESI reader. */
#ifndef PARSER_ESI_READER_H
#define PARSER_ESI_READER_H

#include "parser/input.h"

/* Fills the input's description with all that can be read, and reports the rest. */
void esi_read(Input *input, Source *source);

#endif
