#include "cli/pack/profibus.h"

#include "cli/console.h"

Status pack_profibus(const Arguments *arguments, Loaded *loaded, const Values *values)
{
    (void)loaded;
    (void)values;
    return fail(arguments, STATUS_TROUBLE, "pack does not build Set_Prm yet");
}
