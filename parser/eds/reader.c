#include "parser/eds/reader.h"

void eds_read(Input *input, Source *source)
{
    diag_report(&input->diagnostics, "unknown-format", source_span(source, 0, 1), NULL,
                "the EDS reader is not built yet");
}
