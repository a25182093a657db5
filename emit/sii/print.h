/* An EEPROM image field by field, and how it compares with an ESI. */
#ifndef EMIT_SII_PRINT_H
#define EMIT_SII_PRINT_H

#include "check/sii/compare.h"
#include "parser/sii/reader.h"

/* The text forms leave the image's problems to the caller. */
void sii_print_text(Buffer *out, const SiiReading *reading);
void sii_print_json(Buffer *out, const SiiReading *reading);

typedef struct {
    SourceSet *sources;
    const Device *device;
    const char *image_path;
    const SiiReading *reading;
    SiiComparison comparison;
} SiiVerdict;

void sii_verdict_text(Buffer *out, const SiiVerdict *verdict);
void sii_verdict_json(Buffer *out, const SiiVerdict *verdict);

#endif
