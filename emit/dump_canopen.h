/* The JSON of what only CANopen has. Each adds the member "canopen" to the open object,
 * or nothing when given NULL. */
#ifndef EMIT_DUMP_CANOPEN_H
#define EMIT_DUMP_CANOPEN_H

#include "emit/json.h"
#include "model/canopen.h"

void dump_canopen_node(Json *json, const CanopenNode *node);
void dump_canopen_module(Json *json, const CanopenModule *module);

#endif
