/* The built telegrams of a PROFIBUS station, for a person and for a script. */
#ifndef EMIT_PACK_PROFIBUS_H
#define EMIT_PACK_PROFIBUS_H

#include "base/buffer.h"
#include "model/set_prm.h"

void assembly_text(Buffer *out, const Assembly *assembly);
void assembly_json(Buffer *out, const Assembly *assembly);

#endif
