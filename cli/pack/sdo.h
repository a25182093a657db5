/* `pack` for a device with an object dictionary. */
#ifndef CLI_PACK_SDO_H
#define CLI_PACK_SDO_H

#include "cli/load.h"
#include "model/setting.h"

Status pack_sdo(const Arguments *arguments, Loaded *loaded, const SettingList *settings);

#endif
