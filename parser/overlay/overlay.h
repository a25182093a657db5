/* The overlay: what a description cannot say. man/fieldc-overlay.5 gives its form. */
#ifndef PARSER_OVERLAY_OVERLAY_H
#define PARSER_OVERLAY_OVERLAY_H

#include "parser/input.h"

/* Adds the overlay in `source`, one of the input's, to the model. Returns false after reporting
 * its faults; the model is then partly changed. The rules on how a file is written must run
 * before this, since it replaces fields. */
bool overlay_apply(Input *input, const Source *source);

#endif
