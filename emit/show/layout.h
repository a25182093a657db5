/* The sections that list fields. Each writes nothing when there is nothing to list. */
#ifndef EMIT_SHOW_LAYOUT_H
#define EMIT_SHOW_LAYOUT_H

#include "emit/show/page.h"
#include "model/block.h"
#include "model/pdo.h"

/* Accepts a NULL block. */
void show_block(const Page *page, const char *heading, const Block *block);
void show_dictionary(const Page *page, const Dictionary *dictionary);
void show_pdos(const Page *page, const PdoList *pdos);

#endif
