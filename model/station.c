#include "model/station.h"

static uint32_t bounded(const Device *device, const char *keyword, uint32_t most)
{
    return MIN(property_number(&device->properties, keyword, most), most);
}

/* Some files offer a choice of modules without saying that they are modular. */
static bool is_compact(const Device *device)
{
    const uint32_t most = property_number(&device->properties, "Max_Module", 0);
    return !device->profibus->is_modular && (!most || most >= device->modules.count);
}

StationLimits station_limits(const Device *device)
{
    if (is_compact(device)) {
        return (StationLimits){device->modules.count, TELEGRAM_MOST_BYTES, TELEGRAM_MOST_BYTES,
                               2 * TELEGRAM_MOST_BYTES, USER_PRM_MOST_BYTES};
    }
    const uint32_t modules = bounded(device, "Max_Module", TELEGRAM_MOST_BYTES);
    return (StationLimits){
        .modules = modules ? modules : 1,
        .input = bounded(device, "Max_Input_Len", TELEGRAM_MOST_BYTES),
        .output = bounded(device, "Max_Output_Len", TELEGRAM_MOST_BYTES),
        .data = bounded(device, "Max_Data_Len", 2 * TELEGRAM_MOST_BYTES),
        .user_prm = bounded(device, "Max_User_Prm_Data_Len", USER_PRM_MOST_BYTES),
    };
}

static bool is_built_in(const Module *module, bool compact)
{
    return compact || module->profibus->preset;
}

void station_fill_slots(Arena *arena, const Device *device, uint32_t most, ModuleList *modules)
{
    while (modules->count < most) {
        const Slot *slot = station_slot(device, modules->count);
        Module *module = slot ? device_module_by_number(device, &slot->default_module) : NULL;
        if (!module) {
            break;
        }
        VEC_APPEND(arena, *modules, module);
    }
}

ModuleList station_default_modules(Arena *arena, const Device *device)
{
    const bool compact = is_compact(device);
    ModuleList modules = {0};
    VEC_EACH (Module *const, module, device->modules) {
        if (is_built_in(*module, compact)) {
            VEC_APPEND(arena, modules, *module);
        }
    }
    station_fill_slots(arena, device, compact ? 0 : TELEGRAM_MOST_BYTES, &modules);
    return modules;
}

uint32_t station_fixed_modules(const Device *device)
{
    const bool compact = is_compact(device);
    uint32_t count = 0;
    VEC_EACH (Module *const, module, device->modules) {
        count += is_built_in(*module, compact);
    }
    return compact || property_number(&device->properties, "FixPresetModules", 0) ? count : 0;
}

const Slot *station_slot(const Device *device, uint32_t position)
{
    /* Slots count from 1, but a few files start at 0. */
    uint32_t first = 1;
    VEC_EACH (const Slot, slot, device->slots) {
        first = MIN(first, value_u32(&slot->number, 1));
    }
    VEC_EACH (const Slot, slot, device->slots) {
        if (value_u32(&slot->number, UINT32_MAX) == position + first) {
            return slot;
        }
    }
    return NULL;
}

bool station_has_dpv1_status(const Device *device)
{
    static const char *const keywords[] = {"DPV1_Slave", "Fail_Safe", "WD_Base_1ms_supp",
                                           "Publisher_supp", "Prm_Block_Structure_supp"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (property_number(&device->properties, keywords[i], 0)) {
            return true;
        }
    }
    return false;
}
