/* The template data of a PROFIBUS station: its modules, limits and telegrams. */
#ifndef EMIT_NATIVE_STATION_H
#define EMIT_NATIVE_STATION_H

#include "emit/native/view.h"

/* NULL for a device on another bus, and for a master. */
Data *station_view(View *view);

#endif
