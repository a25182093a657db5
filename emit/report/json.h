/* Findings as JSON. A report is written in parts, since it covers many files. */
#ifndef EMIT_REPORT_JSON_H
#define EMIT_REPORT_JSON_H

#include "emit/json.h"
#include "emit/report/report.h"

/* Adds an element to the open array for each finding. */
void report_json(Json *json, SourceSet *sources, const FindingList *findings);

/* Closes the array that held the parts, and gives a writer inside the outermost object. */
Json json_after_parts(Buffer *out);
/* Adds the member "summary". */
void totals_json(Json *json, const ReportTotals *totals);

#endif
