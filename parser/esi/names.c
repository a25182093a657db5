#include "parser/esi/names.h"

static const struct {
    const char *text;
    size_t length;
    bool is_attribute;
} names[NAME_COUNT] = {
    {"", 0, false},
#define ELEMENT(name) {#name, sizeof #name - 1, false},
#define ATTRIBUTE(name) {#name, sizeof #name - 1, true},
#include "parser/esi/names.def"
};

EsiName esi_name_find(Slice spelling, bool is_attribute)
{
    for (int name = 1; name < NAME_COUNT; name++) {
        if (names[name].length == spelling.length && names[name].is_attribute == is_attribute &&
            slice_equal(spelling, names[name].text)) {
            return (EsiName)name;
        }
    }
    return NAME_UNKNOWN;
}

const char *esi_name_text(EsiName name)
{
    return names[name].text;
}
