/* The language variants of one GSD may differ only in their strings and in Slave_Family. */
#ifndef CHECK_PROFIBUS_VARIANTS_H
#define CHECK_PROFIBUS_VARIANTS_H

#include "parser/input.h"

/* Reports in `input` where it disagrees with `reference` in more than text. Both must be GSDs.
 * The diagnostics borrow nothing from `reference`, but finding its lines uses its arena, so no
 * other thread may use it meanwhile. */
void check_gsd_variants(Input *input, const Input *reference);

#endif
