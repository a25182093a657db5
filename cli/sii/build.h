/* `sii -o`: builds the image of the loaded EtherCAT device. */
#ifndef CLI_SII_BUILD_H
#define CLI_SII_BUILD_H

#include "check/sii/build.h"
#include "cli/load.h"

Status build_image(const Arguments *arguments, const Loaded *loaded, SiiOptions chosen);

#endif
