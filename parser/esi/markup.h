/* Finds tags and attributes in terminated XML text. libxml2 tells what comes next but not at
 * which byte, and after an error nothing at all; these functions supply both. */
#ifndef PARSER_ESI_MARKUP_H
#define PARSER_ESI_MARKUP_H

#include "base/text.h"

typedef enum {
    MARKUP_END_OF_FILE,
    MARKUP_START_TAG,
    MARKUP_EMPTY_TAG,
    MARKUP_END_TAG,
    MARKUP_CDATA,
    MARKUP_DOCTYPE, /* ends at the '[' when declarations follow */
    MARKUP_ASIDE,   /* a comment or a processing instruction */
    MARKUP_STRAY,   /* a '<' that begins nothing */
} MarkupKind;

typedef struct {
    MarkupKind kind;
    const char *start, *end;
    Slice name; /* of a tag, with any prefix */
} Markup;

/* The first markup from `at` on. A tag that lacks its '>' ends before the next '<'. */
Markup markup_next(const char *at);
/* Reads the attribute at `*at` and moves past it. False when the tag has no more. */
bool markup_attribute(const Markup *tag, const char **at, Slice *name, Slice *value);
/* The first character that XML does not allow as it stands in text or a value, or NULL. */
const char *markup_find_illegal(Slice text);

#endif
