#include "parser/overlay/overlay.h"

#include "model/names.h"
#include "model/select.h"
#include "parser/overlay/parts.h"

enum {
    OVERLAY_VERSION = 1,
    /* The length in a block's header has 6 bits, and counts the header too. */
    DIAGNOSIS_MOST_BYTES = 62,
    DIAGNOSIS_OVERHEAD = DIAGNOSIS_HEADER_SIZE + 1, /* and the block's own header */
};

#define DEVICE_KEYS "name", "parameters", "modules", "diagnosis", "objects", "profile"

static void add_blocks(Arena *arena, BlockList *blocks, Module *module)
{
    VEC_APPEND(arena, *blocks, &module->parameters);
    if (module->profibus && module->profibus->safety) {
        VEC_APPEND(arena, *blocks, module->profibus->safety);
    }
}

static bool is_for_profibus(DiagSink *sink, const YamlNode *node, const void *profibus)
{
    if (node && !profibus) {
        diag_report(sink, "overlay-unmatched", node->span, NULL, "only a GSD takes such a layout");
    }
    return node && profibus;
}

static void apply_module(DiagSink *sink, Module *module, const YamlNode *spec)
{
    static const char *const keys[] = {"name", "parameters", "input", "output", NULL};
    if (!yaml_expect_map(sink, spec, keys)) {
        return;
    }
    if (yaml_member(spec, "name")) {
        module->alias = overlay_name(sink, yaml_member(spec, "name"));
    }
    BlockList blocks = {0};
    add_blocks(sink->arena, &blocks, module);
    overlay_parameters(sink, &blocks, yaml_member(spec, "parameters"));
    ProfibusModule *bus = module->profibus;
    for (Direction direction = DIRECTION_INPUT; direction <= DIRECTION_OUTPUT; direction++) {
        const bool is_input = direction == DIRECTION_INPUT;
        const YamlNode *layout = yaml_member(spec, is_input ? "input" : "output");
        if (is_for_profibus(sink, layout, bus)) {
            bus->io[direction] =
                overlay_layout(sink, layout, is_input ? bus->input_bytes : bus->output_bytes, true);
        }
    }
}

/* NULL after a report. */
static Module *find_module(DiagSink *sink, const DeviceList *devices, const YamlNode *key)
{
    Arena *scratch = arena_new_scratch(sink->arena);
    const char *failure = "the file describes no module";
    Module *module = NULL;
    for (uint32_t i = 0; i < devices->count && !module; i++) {
        module = select_module(scratch, devices->items[i], key->text, &failure);
    }
    if (!module) {
        diag_report(sink, "overlay-unmatched", key->span, NULL, "%s", failure);
    }
    arena_free(scratch);
    return module;
}

static void apply_modules(DiagSink *sink, const DeviceList *devices, const YamlNode *node)
{
    uint64_t modules = 0;
    VEC_EACH (Device *const, device, *devices) {
        modules += MAX((*device)->modules.count, 1);
    }
    if (!overlay_expect_section(sink, node, modules)) {
        return;
    }
    Map names = {.arena = sink->arena, .ignore_case = true};
    VEC_EACH (const YamlItem, item, node->items) {
        Module *module = find_module(sink, devices, item->key);
        if (!module) {
            continue;
        }
        apply_module(sink, module, item->value);
        if (module->alias && map_add(&names, slice_of(module->alias), module)) {
            overlay_conflict(sink, item->key, "the name '%s' is given to two modules",
                             module->alias);
        }
    }
}

static void apply_to_devices(DiagSink *sink, const DeviceList *devices, const YamlNode *spec)
{
    const char *name = overlay_name(sink, yaml_member(spec, "name"));
    const YamlNode *diagnosis = yaml_member(spec, "diagnosis");
    BlockList blocks = {0};
    VEC_EACH (Device *const, each, *devices) {
        Device *device = *each;
        device->alias = name ? name : device->alias;
        VEC_APPEND(sink->arena, blocks, &device->parameters);
        for (uint32_t i = 0; device->profibus && i < device->modules.count; i++) {
            add_blocks(sink->arena, &blocks, device->modules.items[i]);
        }
        if (is_for_profibus(sink, diagnosis, device->profibus)) {
            const uint32_t most =
                property_number(&device->properties, "Max_Diag_Data_Len", TELEGRAM_MOST_BYTES);
            const uint32_t room = MIN(most - MIN(most, DIAGNOSIS_OVERHEAD), DIAGNOSIS_MOST_BYTES);
            device->profibus->diagnosis_layout = overlay_layout(sink, diagnosis, room, false);
        }
    }
    overlay_parameters(sink, &blocks, yaml_member(spec, "parameters"));
    apply_modules(sink, devices, yaml_member(spec, "modules"));
    overlay_objects(sink, devices, yaml_member(spec, "objects"));
}

/* A name stands for every revision of the device. */
static DeviceList select_devices(DiagSink *sink, const Description *description,
                                 const YamlNode *key)
{
    DeviceList devices = {0};
    VEC_EACH (Device, device, description->devices) {
        if (names_match(device->name, key->text)) {
            VEC_APPEND(sink->arena, devices, device);
        }
    }
    Arena *scratch = arena_new_scratch(sink->arena);
    const char *failure = NULL;
    Device *only = devices.count ? NULL : select_device(scratch, description, key->text, &failure);
    if (only) {
        VEC_APPEND(sink->arena, devices, only);
    } else if (failure) {
        diag_report(sink, "overlay-unmatched", key->span, NULL, "%s", failure);
    }
    arena_free(scratch);
    return devices;
}

bool overlay_apply(Input *input, const Source *source)
{
    static const char *const top_keys[] = {"version", "devices", DEVICE_KEYS, NULL};
    static const char *const device_keys[] = {DEVICE_KEYS, NULL};
    /* A sink of its own, since the input's may be full, and its count tells of faults. */
    DiagSink own = {.arena = input->arena};
    DiagSink *sink = &own;
    const YamlNode *root = yaml_read_tree(sink, source);
    if (yaml_expect_version(sink, root, OVERLAY_VERSION) && yaml_expect_map(sink, root, top_keys)) {
        DeviceList all = {0};
        VEC_EACH (Device, device, input->description.devices) {
            VEC_APPEND(input->arena, all, device);
        }
        apply_to_devices(sink, &all, root);
        /* Roles go by names, so a profile follows them; after a fault they may be missing. */
        overlay_profile(sink, &all, own.list.count ? NULL : yaml_member(root, "profile"));
        const YamlNode *devices = yaml_member(root, "devices");
        const bool has_devices = overlay_expect_section(sink, devices, all.count);
        for (uint32_t i = 0; has_devices && i < devices->items.count; i++) {
            const YamlItem *item = &devices->items.items[i];
            const DeviceList chosen = select_devices(sink, &input->description, item->key);
            if (chosen.count && yaml_expect_map(sink, item->value, device_keys)) {
                apply_to_devices(sink, &chosen, item->value);
                overlay_profile(sink, &chosen,
                                own.list.count ? NULL : yaml_member(item->value, "profile"));
            }
        }
    }
    for (uint32_t i = 0; i < own.list.count; i++) {
        VEC_APPEND(input->arena, input->diagnostics.list, own.list.items[i]);
    }
    return !own.list.count;
}
