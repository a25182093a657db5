/* Turns a file as people save it into UTF-8 with LF line ends, and text back into bus bytes. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/buffer.h"

typedef enum {
    ENCODING_ASCII,
    ENCODING_UTF8,
    ENCODING_UTF16,
    ENCODING_WINDOWS_1252,
    ENCODING_MIXED,    /* UTF-8 with stray bytes, which are read as Windows-1252 */
    ENCODING_DECLARED, /* another one, named by an XML declaration */
} Encoding;

typedef struct {
    char *text; /* valid UTF-8, followed by two NULs as flex wants */
    size_t length;
    Encoding encoding;
    const char *problem; /* NULL, or why part of the file could not be decoded */
    size_t problem_offset;
    const char *doubt; /* NULL, or why the characters may not be those that were meant */
    size_t doubt_offset;
} DecodedText;

/* Takes over the buffer's content. Drops a byte-order mark, and a Ctrl-Z that starts a line or
 * ends the text, with all that follows. The result holds no CR and no NUL. */
DecodedText encoding_decode(Buffer *raw);

/* The code point at the start of non-empty `text`, which it then skips.
 * A byte that is not UTF-8 is skipped alone and gives UTF8_INVALID. */
uint32_t utf8_next(Slice *text);
#define UTF8_INVALID 0x110000u
void utf8_add(Buffer *buffer, uint32_t code_point);
size_t utf8_length(Slice text);

/* One byte a character. Returns false if one is not in the code page and became '?'. */
bool encoding_to_windows_1252(Arena *arena, Slice text, Bytes *bytes);
/* Bytes of unknown origin as text: UTF-8 if they are that, else Windows-1252. Ends at a NUL. */
const char *encoding_bytes_as_text(Arena *arena, Bytes bytes);
Bytes encoding_to_utf16le(Arena *arena, Slice text);
const char *encoding_from_utf16le(Arena *arena, Bytes bytes);

#endif
