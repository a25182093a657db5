/* The value that an entry starts with, as C. */
#ifndef EMIT_CANOPENNODE_INITIALISER_H
#define EMIT_CANOPENNODE_INITIALISER_H

#include "emit/canopennode/layout.h"

/* Works out, or reports, each $NODEID formula that the stack would not work out itself. */
void od_settle_formulas(Generation *generation, OdLayout *layout);

/* For a stored entry. Sets `needs_math` when the text, which belongs to the arena, needs math.h. */
const char *od_initialiser(Generation *generation, const OdObject *object, const OdEntry *laid,
                           bool *needs_math);

#endif
