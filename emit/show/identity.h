/* The sections that say what a file or a device is. */
#ifndef EMIT_SHOW_IDENTITY_H
#define EMIT_SHOW_IDENTITY_H

#include "emit/show/page.h"
#include "model/device.h"

void show_identity(const Page *page, const Description *description, const Device *device);
void show_vendor(const Page *page, const Description *description);
/* One row a device, under the #N that select_device takes. */
void show_device_list(const Page *page, const Description *description);

#endif
