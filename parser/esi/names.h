/* Element and attribute names as numbers. A name that names.def lacks is NAME_UNKNOWN. */
#ifndef PARSER_ESI_NAMES_H
#define PARSER_ESI_NAMES_H

#include "base/text.h"

typedef enum {
    NAME_UNKNOWN,
#define ELEMENT(name) EL_##name,
#define ATTRIBUTE(name) AT_##name,
#include "parser/esi/names.def"
#undef ELEMENT
#undef ATTRIBUTE
    NAME_COUNT
} EsiName;

EsiName esi_name_find(Slice spelling, bool is_attribute);
/* Empty for NAME_UNKNOWN. */
const char *esi_name_text(EsiName name);

#endif
