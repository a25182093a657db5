/* What a user sets by name, and how a name finds its parameter or entry. */
#ifndef MODEL_SETTING_H
#define MODEL_SETTING_H

#include "base/map.h"
#include "model/field.h"

typedef struct {
    const char *name, *text;
    Span name_span, text_span; /* nowhere for the command line */
} Setting;

/* Of two settings for one thing, the later wins. */
typedef VEC(Setting) SettingList;

/* The subject of diagnostics about a setting. */
const char *setting_subject(Arena *arena, const Setting *setting);

/* Something that can be set. */
typedef struct {
    const char *alias, *name; /* the overlay's and the file's; either may be NULL */
    const char *qualified;    /* what to type so that it alone is meant */
    void *target;             /* the caller's */
} Candidate;

typedef VEC(const Candidate *) CandidateList;

/* The ways in which a name fits, best first. */
typedef enum {
    SPELLING_ALIAS,
    SPELLING_EXACT,
    SPELLING_LOOSE_ALIAS,
    SPELLING_LOOSE, /* as names_match has it */
    SPELLING_WORDS, /* as c_words has it */
    SPELLING_COUNT
} Spelling;

/* Start one with `NameIndex i = {.arena = arena}`. */
typedef struct {
    Arena *arena;
    CandidateList all;
    Map spellings[SPELLING_COUNT];
} NameIndex;

/* Copies the candidate and borrows its texts. */
void name_index_add(NameIndex *index, const Candidate *candidate);
/* Those that fit in the best way that any does, in the order they were added. Do not grow it. */
CandidateList name_index_find(const NameIndex *index, const char *typed);
/* The target of the only one in `found`. Otherwise it returns NULL after reporting an unknown
 * name, with those that the index has, or an ambiguous one, with how to qualify it. */
void *setting_target(DiagSink *sink, const Setting *setting, const NameIndex *index,
                     const CandidateList *found);

#endif
