/* `sii IMAGE` and `sii --verify`: what an existing image holds. */
#ifndef CLI_SII_INSPECT_H
#define CLI_SII_INSPECT_H

#include "check/sii/build.h"
#include "cli/load.h"

Status print_image(const Arguments *arguments, const char *path);
/* Chooses the device by the image's identity, unless the user has chosen one. */
Status verify_image(const Arguments *arguments, Loaded *loaded, SiiOptions chosen);

#endif
