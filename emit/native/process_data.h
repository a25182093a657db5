/* The packers of PDOs and of a PROFIBUS module's inputs and outputs. */
#ifndef EMIT_NATIVE_PROCESS_DATA_H
#define EMIT_NATIVE_PROCESS_DATA_H

#include "emit/native/view.h"

/* Every PDO of the device and its chosen modules, and an EtherCAT device's default image. */
void pdo_packers(View *view);
/* `stem` is the module's. */
void module_io_packers(View *view, const Module *module, const char *stem);

#endif
