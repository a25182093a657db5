/* What the command line and .fieldc.yaml ask of a check. Threads only read it. */
#ifndef CLI_CHECK_SETTINGS_H
#define CLI_CHECK_SETTINGS_H

#include "check/policy/baseline.h"
#include "check/policy/policy.h"
#include "cli/command.h"
#include "emit/report/report.h"

typedef struct {
    const ReportFormat *format;
    ReportStyle style;
    Policy policy;
    Baseline baseline;        /* empty when a new one is written */
    const char *new_baseline; /* the path to write, or NULL */
    const char *output;       /* NULL for standard output */
    const char *device;       /* NULL for all */
    const char *overlay;      /* its path, or NULL */
    uint32_t node_id, threads;
    bool shows_notes;
    bool is_plain; /* the report is text on standard output, so it ends with the summary */
} Settings;

/* Prints the fault and returns false when an option or a file is wrong. The settings belong to
 * the arguments' arena. */
bool settings_read(const Arguments *arguments, Settings *settings);

#endif
