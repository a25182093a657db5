#include "parser/gsd/reader.h"

void gsd_read(Input *input, Source *source)
{
    diag_report(&input->diagnostics, "unknown-format", source_span(source, 0, 1), NULL,
                "the GSD reader is not built yet");
}
