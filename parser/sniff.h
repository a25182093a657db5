/* Tells from a file's name and first bytes whether a search of a folder should read it. */
#ifndef PARSER_SNIFF_H
#define PARSER_SNIFF_H

#include "base/text.h"

typedef enum {
    SNIFF_UNRELATED,
    SNIFF_DESCRIPTION, /* or named like one */
    SNIFF_COMPANION,   /* an ESI's file of modules or objects */
} Sniff;

/* Returns NULL, or why the file could not be read, which belongs to the arena. */
const char *sniff_file(Arena *arena, const char *path, Sniff *sniff);
/* True for .gsd and its language variants, in any letter case. */
bool has_gsd_extension(const char *path);

#endif
