/* Turns settings and --map into the wishes of a download plan. Faults go to the names' sink. */
#ifndef CLI_PACK_WISHES_H
#define CLI_PACK_WISHES_H

#include "cli/pack/entries.h"

void wish_settings(DownloadPlan *plan, const EntryNames *names, const SettingList *settings);
/* The name is that of a mapping object or a PDO assignment; the text lists what it is to hold. */
void wish_map(DownloadPlan *plan, const EntryNames *names, const Setting *map);

#endif
