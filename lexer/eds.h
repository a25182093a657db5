/* The scanner for EDS and DCF files. */
#ifndef LEXER_EDS_H
#define LEXER_EDS_H

#include "base/source.h"

/* The grammar gives its tokens the same numbers. Brackets and '=' stand for themselves. */
enum {
    EDS_TOKEN_END = 0,
    EDS_TOKEN_LINE_END = 258,
    EDS_TOKEN_TEXT,            /* a name or a value, without blanks around it */
    EDS_TOKEN_STORAGE_KEY,     /* the key of a ";StorageLocation=" comment */
    EDS_TOKEN_FOREIGN_COMMENT, /* a line that begins with "#" or "//" */
};

typedef struct EdsScanner EdsScanner;

/* The scanner belongs to the arena. It works in the source's text, which is whole again once
 * EDS_TOKEN_END has been returned. */
NEVER_NULL EdsScanner *eds_scanner_new(Arena *arena, Source *source);
/* The last line ends with EDS_TOKEN_LINE_END too. */
int eds_scanner_next(EdsScanner *scanner, Slice *text);

#endif
