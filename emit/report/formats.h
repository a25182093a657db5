/* The rows of the format table, and what they share. */
#ifndef EMIT_REPORT_FORMATS_H
#define EMIT_REPORT_FORMATS_H

#include "emit/report/report.h"

extern const ReportFormat text_report, json_report;

#endif
