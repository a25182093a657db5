/* `pack` for a PROFIBUS station. */
#ifndef CLI_PACK_PROFIBUS_H
#define CLI_PACK_PROFIBUS_H

#include "cli/load.h"
#include "parser/setting.h"

Status pack_profibus(const Arguments *arguments, Loaded *loaded, const Values *values);

#endif
