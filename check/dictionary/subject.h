/* How a finding names an entry. */
#ifndef CHECK_DICTIONARY_SUBJECT_H
#define CHECK_DICTIONARY_SUBJECT_H

#include "model/dictionary.h"

/* "0x1018:01", or "0x1000" for an object that is a single value. It belongs to the arena. */
static inline const char *value_subject(Arena *arena, const Object *object, const Entry *entry)
{
    return object_has_subs(object) ? entry_subject(arena, object->index, entry->sub)
                                   : object_subject(arena, object->index);
}

#endif
