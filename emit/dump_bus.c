#include "emit/dump_bus.h"

#include "emit/dump_canopen.h"
#include "emit/dump_ethercat.h"
#include "emit/dump_profibus.h"

void dump_device_bus(Json *json, const Device *device)
{
    dump_canopen_node(json, device->canopen);
    dump_profibus_station(json, device->profibus);
    dump_ethercat_device(json, device->ethercat);
}

void dump_module_bus(Json *json, const Module *module)
{
    dump_canopen_module(json, module->canopen);
    dump_profibus_module(json, module->profibus);
    dump_ethercat_module(json, module->ethercat);
}
