/* The sections that list fields. Each writes nothing when there is nothing to list. */
#ifndef EMIT_SHOW_LAYOUT_H
#define EMIT_SHOW_LAYOUT_H

#include "emit/show/page.h"
#include "model/pdo.h"

/* Accepts a NULL block. */
void show_block(const Page *page, const char *heading, const Block *block);
/* The same for a block whose bytes do not count from 0. Fills in the layout's rows. */
void show_layout(const Page *page, const char *heading, Layout layout);
void show_dictionary(const Page *page, const Dictionary *dictionary);
void show_pdos(const Page *page, const PdoList *pdos);

#endif
