/* The sections of a data sheet on a PROFIBUS station's telegrams. */
#ifndef EMIT_DOC_STATION_H
#define EMIT_DOC_STATION_H

#include "emit/show/page.h"
#include "model/device.h"

/* Set_Prm up to the first module. */
void doc_station_parameters(const Page *page, const Device *device);
/* The parameters and I/O of each module. `chosen` has a flag for each; NULL stands for all. */
void doc_station_modules(const Page *page, const Device *device, const bool *chosen);
void doc_station_diagnosis(const Page *page, const ProfibusStation *station);

#endif
