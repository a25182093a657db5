/* Which modules `pack` plugs, and whether the station can hold them. */
#ifndef CLI_PACK_PLUGS_H
#define CLI_PACK_PLUGS_H

#include "model/set_prm.h"
#include "parser/setting.h"

/* Plugs the built-in modules, the requested ones, and then the defaults of the slots that are
 * left. `slots` gets the slot of each request. Reports whatever does not fit, and returns false
 * when that leaves no station to go on with. */
bool plug_modules(DiagSink *sink, const Device *device, const ModuleRequestList *requests,
                  uint32_t *slots, Assembly *assembly);

/* The subject of diagnostics: `slot 1 "Class 2"`. NULL for the station. */
const char *plug_subject(const Assembly *assembly, uint32_t slot);

#endif
