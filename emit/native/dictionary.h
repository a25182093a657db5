/* The template data of the object dictionary's tables. */
#ifndef EMIT_NATIVE_DICTIONARY_H
#define EMIT_NATIVE_DICTIONARY_H

#include "emit/native/view.h"

/* NULL when the device has no entries. */
Data *dictionary_view(View *view);

#endif
