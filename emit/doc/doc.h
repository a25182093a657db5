/* A description as a data sheet. */
#ifndef EMIT_DOC_DOC_H
#define EMIT_DOC_DOC_H

#include "base/buffer.h"
#include "model/device.h"

typedef struct SheetFormat SheetFormat;

extern const SheetFormat html_sheet, markdown_sheet;

typedef struct {
    const Description *description;
    const Device *device; /* NULL for all, which then share one chapter on the file's modules */
    const bool *chosen;   /* a flag for each module of the device, or of the file; NULL for all */
    const char *file_name;
    uint8_t node_id; /* 0 leaves formulas as they are */
} SheetSubject;

void doc_write(Buffer *out, const SheetFormat *format, const SheetSubject *subject);

#endif
