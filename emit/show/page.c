#include "emit/show/page.h"

#include "model/constraint.h"

#include <inttypes.h>

enum {
    INDENT_STEP = 2,
    /* Many fields can share one list, so without a bound a small file could fill the memory. */
    MOST_CHOICES_SHOWN = 256,
};

void page_heading(const Page *page, const char *text)
{
    static const Column columns[] = {{NULL, COLUMN_WRAPPED}};
    Table line = TABLE(page->arena, columns);
    TABLE_ROW(&line, text);
    buffer_text(page->out, page->out->length ? "\n" : "");
    table_write(page->out, &line, page->indent);
}

Page page_below(const Page *page)
{
    Page below = *page;
    below.indent += INDENT_STEP;
    return below;
}

void page_section(const Page *page, const char *heading, const Table *table)
{
    if (table->rows.count) {
        page_heading(page, heading);
        table_write(page->out, table, page_below(page).indent);
    }
}

Table facts_table(const Page *page)
{
    static const Column columns[] = {{NULL, COLUMN_LEFT}, {NULL, COLUMN_WRAPPED}};
    return TABLE(page->arena, columns);
}

void add_fact(Table *facts, const char *label, const char *text)
{
    if (slice_trim(slice_of(text)).length) {
        TABLE_ROW(facts, label, text);
    }
}

void add_item(Buffer *list, const char *item)
{
    buffer_text(list, item && list->length ? ", " : "");
    buffer_text(list, item);
}

void add_flag_names(Buffer *list, uint32_t flags, const FlagName *names)
{
    for (const FlagName *flag = names; flag->bit; flag++) {
        add_item(list, flags & flag->bit ? flag->name : NULL);
    }
}

const char *decimal_cell(const Page *page, const Value *value)
{
    return value_present(value) ? integer_text(page->arena, value_integer(value)) : NULL;
}

const char *hex_cell(const Page *page, const Value *value, int digits)
{
    if (!value_present(value)) {
        return NULL;
    }
    const Value shown = page->node_id ? value_at_node(value, page->node_id) : *value;
    const Integer number = value_integer(&shown);
    return text_format(page->arena, "%s%s0x%0*" PRIX64, shown.adds_node_id ? "$NODEID+" : "",
                       number.negative ? "-" : "", digits, number.magnitude);
}

const char *bytes_cell(const Page *page, Bytes bytes)
{
    Buffer text = {.arena = page->arena};
    buffer_spaced_hex(&text, bytes);
    return bytes.size ? buffer_string(&text) : NULL;
}

const char *size_cell(const Page *page, uint64_t bits)
{
    const uint64_t count = bits % 8 ? bits : bits / 8;
    const char *unit = bits % 8 ? "bit" : "byte";
    return bits ? text_format(page->arena, "%" PRIu64 " %s%s", count, unit, plural(count)) : NULL;
}

const char *position_cell(const Page *page, uint32_t bit_offset)
{
    return text_format(page->arena, "%u.%u", bit_offset / 8, bit_offset % 8);
}

const char *type_cell(const Page *page, const Field *field)
{
    const DataType *type = field->type;
    if (!type) {
        return size_cell(page, field->bit_size);
    }
    if (!field->bit_size || field->bit_size == type->bits) {
        return type->name;
    }
    if (!type->bits) {
        const char *name = type->kind == KIND_STRING ? "STRING" : type->name;
        return text_format(page->arena, "%s(%u)", name, bytes_for_bits(field->bit_size));
    }
    if (type->kind == KIND_UNSIGNED && field->bit_size < 8) {
        return size_cell(page, field->bit_size);
    }
    return text_format(page->arena, "%s:%u", type->name, field->bit_size);
}

const char *value_cell(const Page *page, const Field *field, const Value *value)
{
    if (!value_present(value)) {
        return NULL;
    }
    if (value->adds_node_id) {
        return hex_cell(page, value, 1);
    }
    const char *text = field_value_text(page->arena, field, value);
    const bool is_text = field->type && field->type->kind == KIND_STRING;
    return is_text ? text_format(page->arena, "\"%s\"", text) : text;
}

void add_field_rows(const Page *page, Table *table, Row row, uint32_t column, const Field *field)
{
    ChoiceList choices = {0};
    if (field->constraint && data_type_is_number(field->type)) {
        choices = field_choices(page->arena, field);
        if (choices.count || field_is_restricted(page->arena, field)) {
            row.cells[column] = field_ranges_text(page->arena, field);
        }
    }
    table_add(table, &row);
    row = (Row){0};
    for (uint32_t i = 0; i < MIN(choices.count, MOST_CHOICES_SHOWN); i++) {
        const Choice *choice = &choices.items[i];
        row.cells[column] =
            text_format(page->arena, "%s = %.*s", integer_text(page->arena, choice->value),
                        SLICE_ARG(slice_trim(slice_of(choice->text))));
        table_add(table, &row);
    }
    if (choices.count > MOST_CHOICES_SHOWN) {
        row.cells[column] =
            text_format(page->arena, "and %u more", choices.count - MOST_CHOICES_SHOWN);
        table_add(table, &row);
    }
}
