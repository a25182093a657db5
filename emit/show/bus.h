/* What `show` says about a device that depends on its bus. */
#ifndef EMIT_SHOW_BUS_H
#define EMIT_SHOW_BUS_H

#include "emit/show/page.h"
#include "model/device.h"

/* Baud rates, limits, mailbox, sync managers and clock modes. */
void show_bus(const Page *page, const Device *device);

#endif
