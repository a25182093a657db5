/* What the parts of `show` share: sections, and the wording of numbers and fields as cells.
 * Text that is returned belongs to the page's arena, and is NULL for what is absent. */
#ifndef EMIT_SHOW_PAGE_H
#define EMIT_SHOW_PAGE_H

#include "emit/table.h"
#include "model/field.h"

typedef struct {
    Arena *arena;
    Buffer *out;
    uint32_t indent;
    uint8_t node_id; /* 0 leaves formulas as they are */
} Page;

/* A line after an empty one. Like a cell, it may hold any text. */
void page_heading(const Page *page, const char *text);
/* The page for what stands below a heading. */
Page page_below(const Page *page);
/* A heading and its table; nothing when the table has no rows. */
void page_section(const Page *page, const char *heading, const Table *table);

/* A table of labels and texts. A fact without text is left out. */
Table facts_table(const Page *page);
void add_fact(Table *facts, const char *label, const char *text);
/* Adds to a list with commas between the items. Accepts NULL. */
void add_item(Buffer *list, const char *item);

typedef struct {
    uint32_t bit;
    const char *name;
} FlagName;

/* Adds the name of each bit that is set. `names` ends with a zero row. */
void add_flag_names(Buffer *list, uint32_t flags, const FlagName *names);

const char *decimal_cell(const Page *page, const Value *value);
const char *hex_cell(const Page *page, const Value *value, int digits);
const char *bytes_cell(const Page *page, Bytes bytes);
/* "4 bytes" or "12 bits"; NULL for 0. */
const char *size_cell(const Page *page, uint64_t bits);
/* "byte.bit". */
const char *position_cell(const Page *page, uint32_t bit_offset);
const char *type_cell(const Page *page, const Field *field);
/* A formula is worked out when the page has a node-ID, and a string stands in quotes. */
const char *value_cell(const Page *page, const Field *field, const Value *value);

/* Adds `row` with the field's range in `column`, then a row for each choice below it. */
void add_field_rows(const Page *page, Table *table, Row row, uint32_t column, const Field *field);

#endif
