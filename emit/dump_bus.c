#include "emit/dump_bus.h"

void dump_device_bus(Json *json, const Device *device)
{
    (void)json;
    (void)device;
}

void dump_module_bus(Json *json, const Module *module)
{
    (void)json;
    (void)module;
}
