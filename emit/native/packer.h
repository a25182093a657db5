/* The struct, packer and unpacker of a block: one generator for parameters and process data. */
#ifndef EMIT_NATIVE_PACKER_H
#define EMIT_NATIVE_PACKER_H

#include "emit/native/view.h"

typedef struct {
    const char *stem; /* claimed with packer_suffixes */
    const char *title;
    const Block *block;
    bool is_parameters;  /* has defaults and limits; process data need only fit its bits */
    Direction direction; /* who packs it: an output is the master's */
} PackerSpec;

/* Of the names that a packer defines. Ends with NULL. */
extern const char *const packer_suffixes[];

/* Adds the block to the view's list and returns its data. */
Data *packer_add(View *view, const PackerSpec *spec);

#endif
