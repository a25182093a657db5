/* Patterns with wildcards. In one for a relative path, `*`, `?` and `[a-z]` stay within a name, and
 * a step of two stars stands for any number of folders. A pattern with no slash before its end fits
 * at any depth. One that fits a folder fits all below it. */
#ifndef BASE_GLOB_H
#define BASE_GLOB_H

#include "base/text.h"

/* The arena takes working memory. */
bool glob_matches(Arena *arena, const char *pattern, const char *path);

/* True when `name` fits one of the blank-separated `words`, in each of which one `*` may stand for
 * any text. */
bool words_match(const char *words, const char *name, bool ignore_case);

#endif
