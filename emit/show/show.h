/* A description as text for a person. Scripts should read the dump instead. */
#ifndef EMIT_SHOW_SHOW_H
#define EMIT_SHOW_SHOW_H

#include "base/buffer.h"
#include "model/device.h"

/* One device in full. A `node_id` of 0 leaves formulas as they are. */
void show_device(Buffer *out, const Description *description, const Device *device,
                 uint8_t node_id);
/* Only those of `modules` whose flag in `chosen` is set. */
void show_chosen_modules(Buffer *out, const ModuleList *modules, const bool *chosen,
                         uint8_t node_id);
/* A list of the file's devices, or of its modules when it has no device, and how to choose one. */
void show_contents(Buffer *out, const Description *description);

#endif
