/* Compares the events of one file with the shapes, and reports where they differ. */
#ifndef PARSER_ESI_STRUCTURE_H
#define PARSER_ESI_STRUCTURE_H

#include "parser/esi/state.h"
#include "parser/esi/xml.h"

typedef struct Structure Structure;

/* It belongs to the reading's scratch arena, and borrows the reader for its source and scope. */
NEVER_NULL Structure *structure_new(const Reader *reader);
/* Must come before the reader's own listener, which ends a device's scope. */
XmlListener structure_listener(Structure *structure);
/* Hands the findings to the reader's sink, but for values that the reader has refused itself. A
 * file with broken XML gets none: its structure is a guess. */
void structure_finish(const Structure *structure);

#endif
