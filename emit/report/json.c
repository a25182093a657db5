#include "emit/report/json.h"

#include "emit/report/text.h"

static void write_place(Json *json, SourceSet *sources, Span span)
{
    const Location location = source_locate(sources, span);
    json_string(json, "file", location.source ? location.source->path : NULL);
    if (location.line) {
        json_unsigned(json, "line", location.line);
        json_unsigned(json, "column", location.column);
    } else {
        json_null(json, "line");
        json_null(json, "column");
    }
}

void report_json(Json *json, SourceSet *sources, const FindingList *findings)
{
    VEC_EACH (const Finding, finding, *findings) {
        const Diagnostic *diagnostic = finding->diagnostic;
        json_row(json, NULL);
        write_place(json, sources, diagnostic->span);
        json_string(json, "severity", severity_name(finding->severity));
        json_string(json, "rule", finding->rule->id);
        json_string(json, "rule_name", finding->rule->name);
        json_string(json, "device", diagnostic->scope);
        json_string(json, "object", diagnostic->subject);
        json_string(json, "message", finding_message(json->out->arena, finding));
        json_string(json, "help", diagnostic->help);
        json_array(json, "related");
        VEC_EACH (const RelatedPlace, place, diagnostic->related) {
            json_row(json, NULL);
            write_place(json, sources, place->span);
            json_string(json, "message", place->message);
            json_end(json);
        }
        json_end(json);
        json_end(json);
    }
}
