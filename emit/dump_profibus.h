/* The "profibus" member of a device's or a module's JSON. */
#ifndef EMIT_DUMP_PROFIBUS_H
#define EMIT_DUMP_PROFIBUS_H

#include "emit/json.h"
#include "model/profibus.h"

/* Each adds nothing for NULL. */
void dump_profibus_station(Json *json, const ProfibusStation *station);
void dump_profibus_module(Json *json, const ProfibusModule *module);

#endif
