#include "emit/show/layout.h"

enum {
    PARAMETER_VALUES_COLUMN = 4,
    ENTRY_VALUES_COLUMN = 7,
};

/* "Name (remark, remark)". */
static const char *with_remarks(const Page *page, const char *name, Buffer *remarks)
{
    if (!remarks->length) {
        return name;
    }
    return text_format(page->arena, "%.*s (%s)", SLICE_ARG(slice_trim(slice_of(name))),
                       buffer_string(remarks));
}

static const char *name_cell(const Page *page, const Field *field)
{
    static const FlagName names[] = {
        {FIELD_HIDDEN, "hidden"},
        {FIELD_LOCKED, "locked"},
        {FIELD_SLOT_NUMBER | FIELD_CHECKSUM, "set by the master"},
        {FIELD_SHADOWED, "overwritten"},
        {FIELD_OVERLAPS, "shares bits"},
        {FIELD_PADDING, "padding"},
        {0},
    };
    Buffer remarks = {.arena = page->arena};
    add_item(&remarks, text_equal(field_alias(field), field->name) ? NULL : field_alias(field));
    add_flag_names(&remarks, field->flags, names);
    add_item(&remarks, field->defect ? "faulty" : NULL);
    return with_remarks(page, field->name, &remarks);
}

void show_block(const Page *page, const char *heading, const Block *block)
{
    static const Column columns[] = {
        {"Byte.bit", COLUMN_RIGHT}, {"Name", COLUMN_WRAPPED},   {"Type", COLUMN_LEFT},
        {"Default", COLUMN_RIGHT},  {"Values", COLUMN_WRAPPED},
    };
    if (!block || !block->size) {
        return;
    }
    Table facts = facts_table(page);
    add_fact(&facts, "Default", bytes_cell(page, block->defaults));
    page_heading(
        page, text_format(page->arena, "%s, %u byte%s", heading, block->size, plural(block->size)));
    table_write(page->out, &facts, page_below(page).indent);

    Table table = TABLE(page->arena, columns);
    VEC_EACH (const Field, field, block->fields) {
        const Row row = {{position_cell(page, field->bit_offset), name_cell(page, field),
                          type_cell(page, field), value_cell(page, field, &field->default_value)}};
        add_field_rows(page, &table, row, PARAMETER_VALUES_COLUMN, field);
    }
    table_write(page->out, &table, page_below(page).indent);
}

/* True for the standard entries that hold a code or a bit pattern, and not a quantity. */
static bool holds_code(uint32_t index, const Field *field)
{
    static const struct {
        uint16_t first, last, code;
    } ranges[] = {
        {0x1000, 0x1005, TYPE_UNSIGNED32}, /* device type to the COB-ID of SYNC */
        {0x1010, 0x1012, TYPE_UNSIGNED32}, /* store, restore, the COB-ID of TIME */
        {0x1014, 0x1018, TYPE_UNSIGNED32}, /* the COB-ID of EMCY to the identity */
        {0x1200, 0x1BFF, TYPE_UNSIGNED32}, /* COB-IDs and mappings */
        {0x1C10, 0x1C2F, TYPE_UNSIGNED16}, /* PDO assignments */
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (index >= ranges[i].first && index <= ranges[i].last) {
            return field->type && field->type->code == ranges[i].code;
        }
    }
    return false;
}

static const char *entry_value_cell(const Page *page, uint32_t index, const Field *field,
                                    const Value *value)
{
    if (!value) {
        return NULL;
    }
    return holds_code(index, field) && !value->adds_node_id
               ? hex_cell(page, value, (int)field->type->bits / 4)
               : value_cell(page, field, value);
}

static const char *mapping_cell(const Entry *entry)
{
    if (entry_maps(entry, DIRECTION_INPUT)) {
        return entry_maps(entry, DIRECTION_OUTPUT) ? "both" : "in";
    }
    return entry_maps(entry, DIRECTION_OUTPUT) ? "out" : NULL;
}

static void add_bit_field_rows(const Page *page, Table *table, const Field *field)
{
    for (uint32_t i = 0; field->detail && i < field->detail->bit_fields.count; i++) {
        const Field *bits = &field->detail->bit_fields.items[i];
        const char *place = bits->bit_size == 1
                                ? text_format(page->arena, "bit %u", bits->bit_offset)
                                : text_format(page->arena, "bits %u-%u", bits->bit_offset,
                                              bits->bit_offset + bits->bit_size - 1);
        const Row row = {
            {NULL, bits->name, place, NULL, NULL, value_cell(page, bits, &bits->default_value)}};
        add_field_rows(page, table, row, ENTRY_VALUES_COLUMN, bits);
    }
}

void show_dictionary(const Page *page, const Dictionary *dictionary)
{
    static const Column columns[] = {
        {"Index", COLUMN_LEFT},         {"Name", COLUMN_WRAPPED},   {"Type", COLUMN_LEFT},
        {"Access", COLUMN_LEFT},        {"PDO", COLUMN_LEFT},       {"Default", COLUMN_WRAPPED},
        {"Configured", COLUMN_WRAPPED}, {"Values", COLUMN_WRAPPED},
    };
    Table table = TABLE(page->arena, columns);
    VEC_EACH (const Object, object, *dictionary) {
        const char *index = object_subject(page->arena, object->index);
        const bool has_subs = object_has_subs(object);
        if (has_subs || !object->entries.count) {
            TABLE_ROW(&table, index, object->name, object_code_name(object->code));
        }
        VEC_EACH (const Entry, entry, object->entries) {
            const Field *field = &entry->field;
            const Row row = {{
                has_subs ? entry_subject(page->arena, object->index, entry->sub) : index,
                name_cell(page, field),
                type_cell(page, field),
                access_name((Access)entry->access),
                mapping_cell(entry),
                entry_value_cell(page, object->index, field, &field->default_value),
                entry_value_cell(page, object->index, field, entry->configured),
            }};
            add_field_rows(page, &table, row, ENTRY_VALUES_COLUMN, field);
            add_bit_field_rows(page, &table, field);
        }
    }
    page_section(page, "Objects", &table);
}

static const char *pdo_heading(const Page *page, const Pdo *pdo)
{
    static const FlagName names[] = {
        {PDO_FIXED, "fixed"}, {PDO_MANDATORY, "mandatory"}, {PDO_VIRTUAL, "virtual"}, {0}};
    Arena *arena = page->arena;
    Buffer remarks = {.arena = arena};
    add_item(&remarks, pdo->bit_size ? size_cell(page, pdo->bit_size) : "empty");
    add_item(&remarks, pdo->flags & PDO_ACTIVE ? "active" : "inactive");
    if (value_present(&pdo->sync_manager)) {
        buffer_format(&remarks, ", SM%s", decimal_cell(page, &pdo->sync_manager));
    }
    if (value_present(&pdo->cob_id)) {
        buffer_format(&remarks, ", COB-ID %s", hex_cell(page, &pdo->cob_id, 1));
    }
    add_flag_names(&remarks, pdo->flags, names);
    VEC_EACH (const Value, excluded, pdo->excludes) {
        buffer_text(&remarks, excluded == pdo->excludes.items ? ", excludes " : " ");
        buffer_text(&remarks, hex_cell(page, excluded, 4));
    }
    add_item(&remarks, pdo->defect ? "faulty" : NULL);
    const char *title = text_format(arena, "%s PDO 0x%04X %s",
                                    pdo->direction == DIRECTION_INPUT ? "Input" : "Output",
                                    pdo->index, slice_of(pdo->name).start);
    return with_remarks(page, title, &remarks);
}

void show_pdos(const Page *page, const PdoList *pdos)
{
    static const Column columns[] = {
        {"Byte.bit", COLUMN_RIGHT}, {"Bits", COLUMN_RIGHT},   {"Entry", COLUMN_LEFT},
        {"Type", COLUMN_LEFT},      {"Name", COLUMN_WRAPPED},
    };
    VEC_EACH (const Pdo, pdo, *pdos) {
        Table table = TABLE(page->arena, columns);
        VEC_EACH (const PdoEntry, entry, pdo->entries) {
            const Field *field = &entry->field;
            const bool is_padding = field->flags & FIELD_PADDING;
            TABLE_ROW(&table, position_cell(page, field->bit_offset),
                      text_format(page->arena, "%u", field->bit_size),
                      is_padding ? NULL : entry_subject(page->arena, entry->index, entry->sub),
                      field->type && !is_padding ? field->type->name : NULL,
                      name_cell(page, field));
        }
        page_heading(page, pdo_heading(page, pdo));
        table_write(page->out, &table, page_below(page).indent);
    }
}
