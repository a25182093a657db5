#include "emit/show/modules.h"

#include "emit/show/diagnosis.h"
#include "emit/show/layout.h"

/* Each bus's files and tools have their own habit. */
static const char *module_id_cell(const Page *page, const Value *number, bool is_ethercat)
{
    return is_ethercat ? hex_cell(page, number, 8) : decimal_cell(page, number);
}

static const char *io_cell(const Page *page, const Module *module, Direction direction)
{
    const ProfibusModule *profibus = module->profibus;
    if (!profibus) {
        return size_cell(page, pdo_active_bits(&module->pdos, direction));
    }
    const uint64_t bytes =
        direction == DIRECTION_INPUT ? profibus->input_bytes : profibus->output_bytes;
    return size_cell(page, bytes * 8);
}

void show_module_list(const Page *page, const ModuleList *modules, const bool *chosen)
{
    static const Column columns[] = {
        {"Module", COLUMN_RIGHT},  {"Name", COLUMN_WRAPPED}, {"ID", COLUMN_RIGHT},
        {"Class", COLUMN_WRAPPED}, {"In", COLUMN_RIGHT},     {"Out", COLUMN_RIGHT},
        {"Cfg", COLUMN_WRAPPED},   {"Preset", COLUMN_LEFT},
    };
    Table table = TABLE(page->arena, columns);
    for (uint32_t i = 0; i < modules->count; i++) {
        const Module *module = modules->items[i];
        const ProfibusModule *profibus = module->profibus;
        if (!chosen || chosen[i]) {
            TABLE_ROW(&table, text_format(page->arena, "#%u", i), module->name,
                      module_id_cell(page, &module->number, module->ethercat != NULL),
                      module->class_name, io_cell(page, module, DIRECTION_INPUT),
                      io_cell(page, module, DIRECTION_OUTPUT),
                      profibus ? bytes_cell(page, profibus->cfg) : NULL,
                      profibus && profibus->preset ? "yes" : NULL);
        }
    }
    page_section(page, "Modules", &table);
}

Table begin_module(const Page *page, const Module *module, uint32_t position)
{
    page_heading(
        page, text_format(page->arena, "Module #%u: %s", position, slice_of(module->name).start));
    Table facts = facts_table(page);
    add_fact(&facts, "Description", text_equal(module->title, module->name) ? NULL : module->title);
    add_fact(&facts, "Overlay name", module->alias);
    return facts;
}

static void show_module(const Page *page, const Module *module, uint32_t position)
{
    const Page below = page_below(page);
    const Table facts = begin_module(page, module, position);
    page_table(page, &facts, NULL);
    show_block(&below, "Parameters", &module->parameters);
    if (module->profibus) {
        show_block(&below, "PROFIsafe parameters", module->profibus->safety);
        show_block(&below, "Extended parameters", module->profibus->extended);
        show_channel_texts(&below, &module->profibus->channel_texts);
    }
    show_dictionary(&below, &module->dictionary);
    show_pdos(&below, &module->pdos);
    page_drop_bare_heading(page); /* its row in the list says all there is */
}

void show_modules(const Page *page, const Page *details, const ModuleList *modules,
                  const bool *chosen)
{
    show_module_list(page, modules, chosen);
    for (uint32_t i = 0; i < modules->count; i++) {
        if (!chosen || chosen[i]) {
            show_module(details, modules->items[i], i);
        }
    }
}

static const char *accepted_cell(const Page *page, const Slot *slot, bool is_ethercat)
{
    Buffer list = {.arena = page->arena};
    VEC_EACH (const Range, range, slot->modules) {
        buffer_item(&list, module_id_cell(page, &range->low, is_ethercat));
        if (!value_equal(&range->low, &range->high)) {
            buffer_text(&list, "..");
            buffer_text(&list, module_id_cell(page, &range->high, is_ethercat));
        }
    }
    VEC_EACH (const char *const, class_name, slot->classes) {
        buffer_item(&list, *class_name);
    }
    return buffer_string(&list);
}

void show_slots(const Page *page, const Device *device)
{
    static const Column columns[] = {
        {"Slot", COLUMN_RIGHT}, {"Name", COLUMN_WRAPPED},     {"Least", COLUMN_RIGHT},
        {"Most", COLUMN_RIGHT}, {"Default ID", COLUMN_RIGHT}, {"Takes", COLUMN_WRAPPED},
    };
    const bool is_ethercat = device->ethercat != NULL;
    Table table = TABLE(page->arena, columns);
    VEC_EACH (const Slot, slot, device->slots) {
        TABLE_ROW(&table,
                  text_format(page->arena, "%u", value_u32(&slot->number, table.rows.count)),
                  slot->name, decimal_cell(page, &slot->min_instances),
                  decimal_cell(page, &slot->max_instances),
                  module_id_cell(page, &slot->default_module, is_ethercat),
                  accepted_cell(page, slot, is_ethercat));
    }
    page_section(page, "Slots", &table);
}
