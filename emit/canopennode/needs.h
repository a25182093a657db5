/* What CANopenNode needs of a dictionary in order to compile and to start. */
#ifndef EMIT_CANOPENNODE_NEEDS_H
#define EMIT_CANOPENNODE_NEEDS_H

#include "emit/canopennode/layout.h"

/* Warns of each need that is not met. */
void od_report_needs(Generation *generation, const OdLayout *layout);

#endif
