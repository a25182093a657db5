#include "model/initial_value.h"

#include "model/standard_objects.h"

static Value from_pdo(const Pdo *pdo, const Entry *entry)
{
    if (entry->sub == 0) {
        return value_of_unsigned(pdo->entries.count, pdo->span);
    }
    if (entry->sub > pdo->entries.count ||
        pdo->entries.items[entry->sub - 1].field.bit_size > UINT8_MAX) {
        return (Value){0};
    }
    const PdoEntry *mapped = &pdo->entries.items[entry->sub - 1];
    const Mapping mapping = {mapped->index, mapped->sub, (uint8_t)mapped->field.bit_size};
    return value_of_unsigned(mapping_word(mapping), mapped->field.span);
}

static Value implied_value(const Device *device, const Object *object, const Entry *entry)
{
    Direction direction;
    const Pdo *pdo =
        index_is_mapping(object->index, &direction) ? pdo_find(&device->pdos, object->index) : NULL;
    if (pdo) {
        return from_pdo(pdo, entry);
    }
    if (entry->sub == 0 && !entry_is_writable(entry)) {
        return value_of_unsigned(object_highest_sub(object), object->span);
    }
    const Value identity[] = {
        {.kind = VALUE_NONE}, device->vendor_id, device->product_code, device->revision};
    return object->index == INDEX_IDENTITY && entry->sub < COUNT_OF(identity) ? identity[entry->sub]
                                                                              : (Value){0};
}

Value entry_initial_value(const Device *device, const Object *object, const Entry *entry)
{
    const Field *field = &entry->field;
    if (value_present(&field->default_value)) {
        return field->default_value;
    }
    if (entry->configured) {
        return *entry->configured;
    }
    if (!object_has_subs(object) || !data_type_is_integer(field->type)) {
        return (Value){0};
    }
    const Value implied = implied_value(device, object, entry);
    const bool fits =
        integer_fits(value_integer(&implied), field->bit_size, data_type_is_signed(field->type));
    return fits ? implied : (Value){0};
}
