/* Runs every rule on an input that has been read. Findings go to the input's sink. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "parser/input.h"

/* With `only` set, other devices are passed over. `node_id` is 0 when not known. These rules judge
 * the file as it is written, so they come before an overlay. */
void check_input(Input *input, const Device *only, uint8_t node_id);
/* The rules of device profiles, which come after it. */
void check_profiles(Input *input, const Device *only);

#endif
