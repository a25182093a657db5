#include "cli/pack/sdo.h"

#include "cli/console.h"

Status pack_sdo(const Arguments *arguments, Loaded *loaded, const SettingList *settings)
{
    (void)loaded;
    (void)settings;
    return fail(arguments, STATUS_TROUBLE, "pack does not build SDO downloads yet");
}
