/* When two names that people wrote are the same: letter case, the blanks around them and the
 * length of runs of blanks do not count. NULL is the empty name. */
#ifndef MODEL_NAMES_H
#define MODEL_NAMES_H

#include "base/text.h"

bool names_match(const char *left, const char *right);
/* A text that is equal for names that match, and belongs to the arena. */
const char *name_key(Arena *arena, const char *name);

#endif
