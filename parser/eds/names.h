/* Tells what the names of sections and keys mean. */
#ifndef PARSER_EDS_NAMES_H
#define PARSER_EDS_NAMES_H

#include "parser/eds/context.h"

typedef enum {
    EDS_FORM_TEXT,
    EDS_FORM_NUMBER,  /* a count, a flag or an identity */
    EDS_FORM_CONTENT, /* it shapes the dictionary, so a fault in it is a defect */
} EdsForm;

/* Classifies a new section by its span, and enters it. */
void eds_name_section(EdsReader *reader, EdsSection *section);
/* Once all are in: reports the sections that are still unknown, and adopts the misspelt ones. */
void eds_settle_unknown_sections(EdsReader *reader);
/* True when a line lost from the section may have been a part of the dictionary. */
bool eds_section_holds_content(const EdsSection *section);

/* Classifies the keys of a section, and reports the misspelt and the unknown. */
void eds_name_keys(EdsReader *reader, EdsSection *section);
EdsForm eds_key_form(const EdsSection *section, const EdsKey *key);

/* How many edits turn `typed` into `known`, if that is few enough for a slip; else 0. */
size_t eds_slip_distance(Slice typed, const char *known);

#endif
