#include "parser/esi/lower.h"

/* The modules that share an ident or a class, by their position in the description. */
typedef VEC(uint32_t) Positions;

typedef struct {
    Positions members;
    const Device *taken_by;
} Family;

typedef struct {
    Arena *scratch;
    Map by_ident, by_class;
    Positions accepted;
} Catalogue;

/* A slot's own increment, else that of all slots. */
static Value increment(Reader *reader, const Node *slot, EsiName name, Value shared)
{
    const Node *own = node_child(slot, name);
    return own ? esi_unsigned(reader, own, 16) : shared;
}

static void lower_increments(Reader *reader, const Node *node, Slot *slot)
{
    slot->index_increment = increment(reader, node, AT_SlotIndexIncrement, slot->index_increment);
    slot->pdo_increment = increment(reader, node, AT_SlotPdoIncrement, slot->pdo_increment);
    slot->group_index_increment =
        increment(reader, node, AT_SlotGroupIndexIncrement, slot->group_index_increment);
    slot->group_pdo_increment =
        increment(reader, node, AT_SlotGroupPdoIncrement, slot->group_pdo_increment);
}

void esi_lower_slots(Reader *reader, const Node *slots, Device *device)
{
    Slot shared = {0};
    lower_increments(reader, slots, &shared);
    VEC_RESERVE(reader->arena, device->slots, node_count(slots, EL_Slot));
    NODE_EACH(node, slots, EL_Slot)
    {
        Slot *slot = VEC_PUSH(reader->arena, device->slots);
        *slot = shared;
        slot->name = esi_name(reader, node, EL_Name);
        slot->span = node->span;
        slot->min_instances = esi_unsigned(reader, node_child(node, AT_MinInstances), 32);
        slot->max_instances = esi_unsigned(reader, node_child(node, AT_MaxInstances), 32);
        slot->group = esi_unsigned(reader, node_child(node, AT_SlotGroup), 32);
        slot->default_module = esi_unsigned(reader, node_child(node, AT_Default), 32);
        lower_increments(reader, node, slot);
        NODE_EACH(child, node, EL_ModuleIdent)
        {
            const Value ident = esi_unsigned(reader, child, 32);
            const Value mark = esi_switch(reader, node_child(child, AT_Default), 32);
            if (mark.magnitude && !value_present(&slot->default_module)) {
                slot->default_module = ident;
            }
            if (value_present(&ident)) {
                *VEC_PUSH(reader->arena, slot->modules) = (Range){ident, ident};
            }
        }
        NODE_EACH(child, node, EL_ModuleClass)
        {
            const char *name = esi_text(reader, node_child(child, EL_Class));
            if (name) {
                VEC_APPEND(reader->arena, slot->classes, name);
            }
        }
    }
}

static void enrol(Catalogue *catalogue, Family *fresh, Family *earlier, uint32_t position)
{
    Family *family = earlier ? earlier : fresh;
    VEC_APPEND(catalogue->scratch, family->members, position);
}

static void accept(Catalogue *catalogue, Family *family, const Device *device)
{
    if (family && family->taken_by != device) {
        family->taken_by = device;
        VEC_EACH (const uint32_t, position, family->members) {
            VEC_APPEND(catalogue->scratch, catalogue->accepted, *position);
        }
    }
}

static int compare_positions(const void *left, const void *right)
{
    return COMPARE(*(const uint32_t *)left, *(const uint32_t *)right);
}

static void find_accepted(Catalogue *catalogue, const Device *device)
{
    const Map *by_ident = &catalogue->by_ident;
    catalogue->accepted.count = 0;
    VEC_EACH (const Slot, slot, device->slots) {
        if (value_present(&slot->default_module)) {
            accept(catalogue, map_get_number(by_ident, slot->default_module.magnitude), device);
        }
        VEC_EACH (const Range, range, slot->modules) {
            accept(catalogue, map_get_number(by_ident, range->low.magnitude), device);
        }
        VEC_EACH (const char *const, name, slot->classes) {
            accept(catalogue, map_get(&catalogue->by_class, slice_of(*name)), device);
        }
    }
    VEC_SORT(catalogue->scratch, catalogue->accepted, compare_positions);
}

void esi_link_modules(Reader *reader)
{
    Reading *reading = reader->reading;
    const Description *description = &reading->input->description;
    Arena *scratch = reading->scratch;
    Catalogue catalogue = {scratch, {.arena = scratch}, {.arena = scratch}, {0}};
    for (uint32_t i = 0; i < description->modules.count; i++) {
        const Module *module = description->modules.items[i];
        Family *fresh = ARENA_ARRAY(scratch, Family, 2);
        if (value_present(&module->number)) {
            enrol(&catalogue, fresh,
                  map_add_number(&catalogue.by_ident, module->number.magnitude, fresh), i);
        }
        if (module->class_name) {
            enrol(&catalogue, fresh + 1,
                  map_add(&catalogue.by_class, slice_of(module->class_name), fresh + 1), i);
        }
    }
    VEC_EACH (Device, device, description->devices) {
        find_accepted(&catalogue, device);
        if (!esi_spend(reader, device->span, catalogue.accepted.count, 0)) {
            return;
        }
        const uint32_t *positions = catalogue.accepted.items;
        for (uint32_t i = 0; i < catalogue.accepted.count; i++) {
            if (!i || positions[i] != positions[i - 1]) {
                VEC_APPEND(reader->arena, device->modules,
                           description->modules.items[positions[i]]);
            }
        }
        if (device->slots.count && reading->lost_modules) {
            VEC_APPEND(reader->arena, device->defects, reading->lost_modules);
        }
    }
}
