#include "emit/show/show.h"

#include "emit/show/bus.h"
#include "emit/show/diagnosis.h"
#include "emit/show/layout.h"
#include "emit/show/modules.h"

static const char *vendor_cell(const Page *page, const char *name, const Value *id)
{
    Buffer text = {.arena = page->arena};
    const Slice trimmed = slice_trim(slice_of(name));
    buffer_add(&text, trimmed.start, trimmed.length);
    add_item(&text, hex_cell(page, id, 8));
    return buffer_string(&text);
}

static const char *active_size_cell(const Page *page, const Device *device, Direction direction)
{
    return size_cell(page, pdo_active_bits(&device->pdos, direction));
}

static void show_identity(const Page *page, const Description *description, const Device *device)
{
    Table facts = facts_table(page);
    add_fact(&facts, "Name", device->name);
    add_fact(&facts, "Description", device->title);
    add_fact(&facts, "Vendor", vendor_cell(page, description->vendor_name, &device->vendor_id));
    add_fact(&facts, device->profibus ? "Ident number" : "Product code",
             hex_cell(page, &device->product_code, device->profibus ? 4 : 8));
    add_fact(&facts, "Revision", hex_cell(page, &device->revision, 8));
    add_fact(&facts, "Active inputs", active_size_cell(page, device, DIRECTION_INPUT));
    add_fact(&facts, "Active outputs", active_size_cell(page, device, DIRECTION_OUTPUT));
    page_section(page, "Device", &facts);
}

static void show_modules(const Page *page, const ModuleList *modules, const bool *chosen)
{
    show_module_list(page, modules, chosen);
    for (uint32_t i = 0; i < modules->count; i++) {
        if (!chosen || chosen[i]) {
            show_module(page, modules->items[i], i);
        }
    }
}

void show_device(Buffer *out, const Description *description, const Device *device, uint8_t node_id)
{
    const Page page = {.arena = out->arena, .out = out, .node_id = node_id};
    show_identity(&page, description, device);
    show_bus(&page, device);
    show_block(&page, "Station parameters", &device->parameters);
    if (device->profibus) {
        show_block(&page, "Extended station parameters", device->profibus->extended);
    }
    show_dictionary(&page, &device->dictionary);
    show_pdos(&page, &device->pdos);
    show_slots(&page, device);
    show_modules(&page, &device->modules, NULL);
    if (device->profibus) {
        show_diagnosis(&page, device->profibus);
    }
}

void show_chosen_modules(Buffer *out, const ModuleList *modules, const bool *chosen,
                         uint8_t node_id)
{
    const Page page = {.arena = out->arena, .out = out, .node_id = node_id};
    show_modules(&page, modules, chosen);
}

static void show_device_list(const Page *page, const Description *description)
{
    static const Column columns[] = {
        {"Device", COLUMN_RIGHT},        {"Name", COLUMN_WRAPPED}, {"Product code", COLUMN_LEFT},
        {"Revision", COLUMN_LEFT},       {"In", COLUMN_RIGHT},     {"Out", COLUMN_RIGHT},
        {"Description", COLUMN_WRAPPED},
    };
    Table table = TABLE(page->arena, columns);
    VEC_EACH (const Device, device, description->devices) {
        TABLE_ROW(&table, text_format(page->arena, "#%u", table.rows.count), device->name,
                  hex_cell(page, &device->product_code, 8), hex_cell(page, &device->revision, 8),
                  active_size_cell(page, device, DIRECTION_INPUT),
                  active_size_cell(page, device, DIRECTION_OUTPUT), device->title);
    }
    page_section(page, "Devices", &table);
}

void show_contents(Buffer *out, const Description *description)
{
    const Page page = {.arena = out->arena, .out = out};
    Table facts = facts_table(&page);
    add_fact(&facts, "Vendor",
             vendor_cell(&page, description->vendor_name, &description->vendor_id));
    page_section(&page, "File", &facts);
    if (description->devices.count) {
        show_device_list(&page, description);
        page_heading(&page, "Choose one with --device NAME, --device CODE[:REVISION] or "
                            "--device '#N'.");
    } else if (description->modules.count) {
        show_module_list(&page, &description->modules, NULL);
        page_heading(&page, "Choose with --module NAME or --module '#N'.");
    } else if (!description->defects.count) {
        page_heading(&page, "The file describes no device and no module.");
    }
}
