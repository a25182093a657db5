/* Seeded mutations of each fuzz target's seeds, and the inputs with which a fuzzer found a fault.
 */
#include "base/file.h"
#include "tests/support/exercise.h"
#include "tests/support/random.h"
#include "tests/support/support.h"

#include <glob.h>
#include <string.h>

enum {
    ROUNDS = 300
};

static StringList matching(const char *patterns)
{
    StringList paths = {0};
    for (const char *rest = patterns; *rest; rest += *rest == ' ') {
        const Slice pattern = {rest, strcspn(rest, " ")};
        glob_t found = {0};
        glob(text_copy(test_arena(), pattern), 0, NULL, &found);
        for (size_t i = 0; i < found.gl_pathc; i++) {
            VEC_APPEND(test_arena(), paths, text_copy(test_arena(), slice_of(found.gl_pathv[i])));
        }
        globfree(&found);
        rest += pattern.length;
    }
    return paths;
}

static Slice content_of(const char *path)
{
    Buffer content = {.arena = test_arena()};
    assert_null(file_read(path, &content));
    return buffer_slice(&content);
}

/* Replaces a few bytes with a troublesome word, or with another part of the text. */
static Slice mutated(Slice text, uint64_t *seed)
{
    static const char *const words[] = {"",   "0",  "255", "65536",   "-1",   "4294967296", "\n",
                                        "\"", "*/", "\\",  "\033[2J", "\xFF", "<",          "{{"};
    const size_t at = next_random(seed) % (text.length + 1);
    const Slice other = slice_skip(text, next_random(seed) % (text.length + 1));
    const size_t copied = next_random(seed) % 200;
    const Slice rest = slice_skip(text, at + next_random(seed) % 4);
    Buffer out = {.arena = test_arena()};
    buffer_add(&out, text.start, at);
    if (next_random(seed) % 3) {
        buffer_text(&out, words[next_random(seed) % COUNT_OF(words)]);
    } else {
        buffer_add(&out, other.start, MIN(other.length, copied));
    }
    buffer_add(&out, rest.start, rest.length);
    return buffer_slice(&out);
}

static void mutated_seeds_keep_every_property(void **state)
{
    uint64_t seed = 1;
    for (const Exercise *exercise = exercises; exercise->name; exercise++) {
        const StringList paths = matching(exercise->seeds);
        assert_true(paths.count > 0);
        for (uint32_t round = 0; paths.count && round < ROUNDS; round++) {
            Slice text = content_of(paths.items[round % paths.count]);
            for (uint32_t edits = round / paths.count % 6; edits; edits--) {
                text = mutated(text, &seed);
            }
            exercise->run(text);
        }
    }
}

static void earlier_findings_stay_mended(void **state)
{
    uint32_t count = 0;
    for (const Exercise *exercise = exercises; exercise->name; exercise++) {
        const StringList paths =
            matching(text_format(test_arena(), "tests/fuzz/found/%s-*", exercise->name));
        VEC_EACH (const char *, path, paths) {
            exercise->run(content_of(*path));
            count++;
        }
    }
    assert_int_equal(count, matching("tests/fuzz/found/*").count);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(mutated_seeds_keep_every_property),
        TEST(earlier_findings_stay_mended),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
