#include "cli/pack/result.h"

#include "base/output.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "emit/report/text.h"

Status print_refusals(const Arguments *arguments, const Loaded *loaded, const DiagSink *sink)
{
    const FindingList findings = findings_collect(sink);
    Buffer text = {.arena = sink->arena};
    report_text(&text, &loaded->input->sources, &findings,
                (TextStyle){.colour = wants_colour(arguments, stderr), .unfolded = true});
    print_buffer(stderr, &text);
    return findings_count(&findings, SEVERITY_ERROR) ? STATUS_BAD_INPUT : STATUS_OK;
}

Status write_result(const Arguments *arguments, Buffer *result)
{
    const char *path = argument_value(arguments, "--output", NULL);
    if (!path) {
        print_buffer(stdout, result);
        return STATUS_OK;
    }
    const char *failure = output_write_one(result->arena, path, buffer_slice(result));
    return failure ? fail(arguments, STATUS_TROUBLE, "%s", failure) : STATUS_OK;
}
