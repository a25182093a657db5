/* The libFuzzer entry. FUZZ_TARGET in the environment names one of `exercises`. */
#include "tests/support/exercise.h"

#include <stdio.h>
#include <stdlib.h>

static const Exercise *chosen;

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    const char *name = getenv("FUZZ_TARGET");
    for (chosen = exercises; chosen->name && !text_equal(chosen->name, name); chosen++) {
        if (!name) {
            printf("%s %s\n", chosen->name, chosen->seeds);
        }
    }
    /* Without a name, the list of targets and their seeds is the answer. */
    if (!chosen->name) {
        exit(name != NULL);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    chosen->run((Slice){size ? (const char *)data : "", size});
    return 0;
}
