#include "emit/custom/device_data.h"

#include "emit/custom/field_data.h"
#include "model/initial_value.h"
#include "model/process_data.h"

static void add_address(Data *data, const char *key, uint32_t number, int digits)
{
    const Value value = value_of_unsigned(number, (Span){0});
    number_data(data, key, &value, digits);
}

static void add_entries(Generation *generation, Data *parent, const Object *object)
{
    Data *list = data_list(parent, "entries");
    NameScope scope = name_scope(generation->arena);
    VEC_EACH (const Entry, entry, object->entries) {
        const Value initial = entry_initial_value(generation->device, object, entry);
        Data *data = data_map(list, NULL);
        add_address(data, "sub", entry->sub, 2);
        add_address(data, "type_code", entry->type_code, 4);
        data_text(data, "access", access_name((Access)entry->access));
        data_flag(data, "is_readable", entry_is_readable(entry));
        data_flag(data, "is_writable", entry_is_writable(entry));
        data_flag(data, "maps_input", entry_maps(entry, DIRECTION_INPUT));
        data_flag(data, "maps_output", entry_maps(entry, DIRECTION_OUTPUT));
        field_data(generation, data, &scope, &entry->field, &initial);
    }
}

static void add_dictionary(Generation *generation, Data *parent, const Dictionary *dictionary)
{
    Data *list = data_list(parent, "objects");
    NameScope scope = name_scope(generation->arena);
    uint32_t entries = 0;
    VEC_EACH (const Object, object, *dictionary) {
        generation_doubt(generation, object->defect);
        Data *data = data_map(list, NULL);
        name_data(data, &scope, object->name, object->alias);
        add_address(data, "index", object->index, 4);
        data_text(data, "kind", object_code_name(object->code));
        data_number(data, "code", object->code);
        data_flag(data, "has_subs", object_has_subs(object));
        data_flag(data, "is_regular_array", object_is_regular_array(object));
        data_text(data, "storage_group", object->storage_group);
        data_number(data, "entry_count", object->entries.count);
        add_entries(generation, data, object);
        entries += object->entries.count;
    }
    data_number(parent, "object_count", dictionary->count);
    data_number(parent, "entry_count", entries);
}

static void add_pdos(Generation *generation, Data *parent, const PdoList *pdos)
{
    Data *list = data_list(parent, "pdos");
    NameScope pdo_names = name_scope(generation->arena);
    VEC_EACH (const Pdo, pdo, *pdos) {
        generation_doubt(generation, pdo->defect);
        Data *data = data_map(list, NULL);
        name_data(data, &pdo_names, pdo->name, NULL);
        add_address(data, "index", pdo->index, 4);
        data_flag(data, "is_input", pdo->direction == DIRECTION_INPUT);
        data_flag(data, "is_active", pdo->flags & PDO_ACTIVE);
        data_number(data, "bits", pdo->bit_size);
        data_number(data, "size", bytes_for_bits(pdo->bit_size));
        Data *entries = data_list(data, "entries");
        NameScope scope = name_scope(generation->arena);
        VEC_EACH (const PdoEntry, entry, pdo->entries) {
            Data *item = data_map(entries, NULL);
            add_address(item, "index", entry->index, 4);
            add_address(item, "sub", entry->sub, 2);
            field_data(generation, item, &scope, &entry->field, &(Value){0});
        }
    }
}

static void add_module(Generation *generation, Data *data, const Module *module)
{
    const ProfibusModule *bus = module->profibus;
    number_data(data, "number", &module->number, 1);
    bytes_data(data, "cfg", bus ? bus->cfg : (Bytes){0});
    block_data(generation, data, "parameters", bus ? &module->parameters : NULL);
    block_data(generation, data, "safety", bus ? bus->safety : NULL);
    for (Direction direction = DIRECTION_INPUT; direction <= DIRECTION_OUTPUT; direction++) {
        const Block layout =
            bus ? module_io_layout(generation->arena, generation->device, module, direction)
                : process_image_layout(generation->arena, &module->pdos, direction);
        block_data(generation, data, direction == DIRECTION_INPUT ? "input" : "output", &layout);
    }
    add_dictionary(generation, data, &module->dictionary);
    add_pdos(generation, data, &module->pdos);
}

Data *device_data(Generation *generation)
{
    const Device *device = generation->device;
    Data *root = generation_data(generation);
    NameScope scope = name_scope(generation->arena);
    data_flag(root, "for_device", generation->for_device);
    data_flag(root, "for_master", generation->for_master);
    data_number(root, "node_id", generation->node_id);
    Data *vendor = data_map(root, "vendor");
    name_data(vendor, &scope, generation->description->vendor_name, NULL);
    number_data(vendor, "number", &device->vendor_id, 8);
    Data *identity = data_map(root, "device");
    scope = name_scope(generation->arena);
    name_data(identity, &scope, device->name, device->alias);
    number_data(identity, "product_code", &device->product_code, device->profibus ? 4 : 8);
    number_data(identity, "revision", &device->revision, 8);
    add_dictionary(generation, root, &device->dictionary);
    add_pdos(generation, root, &device->pdos);
    block_data(generation, root, "parameters", device->profibus ? &device->parameters : NULL);
    Data *modules = data_list(root, "modules");
    scope = name_scope(generation->arena);
    VEC_EACH (Module *const, module, generation->modules) {
        Data *data = data_map(modules, NULL);
        name_data(data, &scope, (*module)->name, (*module)->alias);
        add_module(generation, data, *module);
    }
    return root;
}
