#include "model/property.h"

const Property *property_find(const PropertyList *properties, const char *name)
{
    VEC_EACH (const Property, property, *properties) {
        if (text_equal_nocase(property->name, name)) {
            return property;
        }
    }
    return NULL;
}

const char *property_text(const PropertyList *properties, const char *name)
{
    const Property *property = property_find(properties, name);
    return property ? property->text : NULL;
}

uint32_t property_number(const PropertyList *properties, const char *name, uint32_t fallback)
{
    const Property *property = property_find(properties, name);
    return property ? value_u32(&property->number, fallback) : fallback;
}
