/* A whole check: hands files to threads, and writes the report in the order of the files. */
#ifndef CLI_CHECK_RUN_H
#define CLI_CHECK_RUN_H

#include "cli/check/settings.h"

Status run_check(const Arguments *arguments, const Settings *settings);

#endif
