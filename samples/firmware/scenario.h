/* Takes master and slave through start-up, faults and data exchange, checking each step. */
#ifndef SCENARIO_H
#define SCENARIO_H

#include <stdbool.h>

typedef void Report(const char *step, bool passed);

void scenario_run(Report *report);

#endif
