#include "parser/esi/reader.h"

void esi_read(Input *input, Source *source)
{
    diag_report(&input->diagnostics, "unknown-format", source_span(source, 0, 1), NULL,
                "the ESI reader is not built yet");
}
