#include "emit/show/diagnosis.h"

static void add_bit_rows(Table *table, const DiagnosisTextList *texts, const char *value)
{
    VEC_EACH (const DiagnosisText, text, *texts) {
        TABLE_ROW(table, text_format(table->arena, "%u", text->number), value, text->text,
                  text->help);
    }
}

static void show_texts(const Page *page, const char *heading, const DiagnosisTexts *texts)
{
    static const Column columns[] = {
        {"Bits", COLUMN_RIGHT},
        {"Value", COLUMN_RIGHT},
        {"Text", COLUMN_WRAPPED},
        {"Help", COLUMN_WRAPPED},
    };
    Table table = TABLE(page->arena, columns);
    add_bit_rows(&table, &texts->bits, "1");
    add_bit_rows(&table, &texts->not_bits, "0");
    VEC_EACH (const DiagnosisArea, area, texts->areas) {
        const char *bits = text_format(page->arena, "%u..%u", area->first_bit, area->last_bit);
        VEC_EACH (const DiagnosisText, text, area->values) {
            TABLE_ROW(&table, bits, text_format(page->arena, "%u", text->number), text->text,
                      text->help);
        }
    }
    page_section(page, heading, &table);
}

void show_channel_texts(const Page *page, const DiagnosisTextList *texts)
{
    static const Column columns[] = {
        {"Error", COLUMN_RIGHT}, {"Text", COLUMN_WRAPPED}, {"Help", COLUMN_WRAPPED}};
    Table table = TABLE(page->arena, columns);
    VEC_EACH (const DiagnosisText, text, *texts) {
        TABLE_ROW(&table, text_format(page->arena, "%u", text->number), text->text, text->help);
    }
    page_section(page, "Channel diagnosis", &table);
}

void show_diagnosis(const Page *page, const ProfibusStation *station)
{
    show_texts(page, "Device diagnosis", &station->diagnosis);
    VEC_EACH (const DiagnosisType, type, station->diagnosis_types) {
        show_texts(page, text_format(page->arena, "Diagnosis of type %u", type->number),
                   &type->texts);
    }
    show_channel_texts(page, &station->channel_texts);
}
