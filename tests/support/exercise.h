/* Takes any bytes through a reader and all that follows it, for the fuzzers and the seeded mutation
 * test. Aborts when a property that holds for every input does not. */
#ifndef TESTS_SUPPORT_EXERCISE_H
#define TESTS_SUPPORT_EXERCISE_H

#include "base/text.h"

typedef struct {
    const char *name;
    void (*run)(Slice bytes);
    const char *seeds; /* shell patterns, from the project's root */
} Exercise;

/* Ends with a NULL name. They read the samples, so run them from the project's root. */
extern const Exercise exercises[];

#endif
