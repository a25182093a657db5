/* Takes any bytes through a reader and all that follows it, for the fuzzers and the seeded mutation
 * test. Aborts when a property that holds for every input does not. */
#ifndef TESTS_SUPPORT_EXERCISE_H
#define TESTS_SUPPORT_EXERCISE_H

#include "base/text.h"

typedef struct {
    const char *name;
    void (*run)(Slice bytes, bool is_thorough); /* see use_model */
    /* Shell patterns, from the project's root. A fuzzer learns the string literals in `sources`. */
    const char *seeds, *sources;
} Exercise;

/* Ends with a NULL name. They read the samples, so run them from the project's root. */
extern const Exercise exercises[];

#endif
