#include "emit/dump_bus.h"

#include "emit/dump_profibus.h"

void dump_device_bus(Json *json, const Device *device)
{
    dump_profibus_station(json, device->profibus);
}

void dump_module_bus(Json *json, const Module *module)
{
    dump_profibus_module(json, module->profibus);
}
