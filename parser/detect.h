/* Tells a file's format from its content. */
#ifndef PARSER_DETECT_H
#define PARSER_DETECT_H

#include "model/device.h"

typedef struct {
    Format format;
    const char *other; /* with FORMAT_UNKNOWN: what the file is instead, or NULL */
    size_t offset;     /* of the text that decided it */
} Detection;

/* `text` is decoded and terminated. */
Detection detect_format(Arena *arena, Slice text);

#endif
