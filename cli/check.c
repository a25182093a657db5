#include "check/check.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/load.h"
#include "emit/report/json.h"
#include "emit/report/text.h"

static Status check_file(const Arguments *arguments, const char *path, Json *json)
{
    Loaded loaded;
    Status status = load_description(arguments, path, ANY_DEVICES, &loaded);
    if (status == STATUS_OK) {
        Input *input = loaded.input;
        check_input(input, loaded.device, loaded.node_id);
        const FindingList all = findings_collect(&input->diagnostics);
        FindingList findings = {0};
        VEC_EACH (const Finding, finding, all) {
            if (finding->severity > SEVERITY_NOTE || argument_given(arguments, "--notes")) {
                VEC_APPEND(input->arena, findings, *finding);
            }
        }
        if (text_equal(argument_value(arguments, "--format", "text"), "json")) {
            report_json(json, &input->sources, &findings);
        } else {
            const TextStyle style = {wants_colour(arguments, stdout),
                                     argument_given(arguments, "--all")};
            report_text(json->out, &input->sources, &findings, style);
        }
        status = findings_count(&findings, SEVERITY_ERROR) ? STATUS_BAD_INPUT : STATUS_OK;
    }
    input_free(loaded.input);
    return status;
}

static Status run(const Arguments *arguments)
{
    Buffer out = {.arena = arguments->arena};
    Json json = {.out = &out};
    const bool as_json = text_equal(argument_value(arguments, "--format", "text"), "json");
    if (as_json) {
        json_object(&json, NULL);
        json_unsigned(&json, "schema", 1);
        json_array(&json, "diagnostics");
    }
    Status worst = STATUS_OK;
    VEC_EACH (const char *const, path, arguments->operands) {
        const Status status = check_file(arguments, *path, &json);
        worst = MAX(worst, status);
    }
    while (json.depth) {
        json_end(&json);
    }
    print_buffer(stdout, &out);
    return worst;
}

static const Option options[] = {
    {"--format", NULL, "text|json", "the form of the report", false},
    {"--notes", NULL, NULL, "show notes too", false},
    {"--all", NULL, NULL, "list every finding of a rule that fires very often", false},
    {0},
};

const Command check_command = {
    .name = "check",
    .operands = "PATH...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Validate descriptions",
    .options = options,
    .examples = "fieldc check samples/am58/am58.gse\n",
    .run = run,
};
