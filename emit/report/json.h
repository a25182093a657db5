/* Findings as JSON. A report is written in parts, since it covers many files. */
#ifndef EMIT_REPORT_JSON_H
#define EMIT_REPORT_JSON_H

#include "check/finding.h"
#include "emit/json.h"

/* Adds an element to the open array for each finding. */
void report_json(Json *json, SourceSet *sources, const FindingList *findings);

#endif
