/* The "ethercat" member of a device and of a module. */
#ifndef EMIT_DUMP_ETHERCAT_H
#define EMIT_DUMP_ETHERCAT_H

#include "emit/json.h"
#include "model/ethercat.h"

/* Each adds nothing for NULL. */
void dump_ethercat_device(Json *json, const EthercatDevice *device);
void dump_ethercat_module(Json *json, const EthercatModule *module);

#endif
