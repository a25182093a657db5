/* The JSON of what only one bus has. Each adds a member, named after the bus, to the open object.
 */
#ifndef EMIT_DUMP_BUS_H
#define EMIT_DUMP_BUS_H

#include "emit/json.h"
#include "model/device.h"

void dump_device_bus(Json *json, const Device *device);
void dump_module_bus(Json *json, const Module *module);

#endif
