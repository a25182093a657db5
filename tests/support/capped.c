#include "tests/support/capped.h"

#include "base/buffer.h"

#include <string.h>

/* The sanitizers reserve terabytes of address space. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CAP ""
#else
#define CAP "ulimit -v 600000; "
#endif

void write_parts(const char *name, const Part *parts)
{
    Buffer out = {.arena = test_arena()};
    for (; parts->text; parts++) {
        for (uint32_t i = 0; i < parts->count; i++) {
            for (const char *at = parts->text; *at; at++) {
                if (*at == '@') {
                    buffer_format(&out, "%u", 2000 + i);
                } else {
                    buffer_char(&out, *at);
                }
            }
        }
    }
    write_temp(name, buffer_string(&out));
}

Outcome capped(const char *arguments)
{
    return run("cd \"$T\"; " CAP "fieldc %s 2>&1", arguments);
}

void assert_stops(const char *arguments, int status, const char *cause)
{
    const Outcome outcome = capped(arguments);
    assert_contains(outcome.out, cause);
    assert_int_equal(outcome.status, status);
}

void assert_refused(const char *arguments, const char *cause)
{
    const Outcome outcome = capped(arguments);
    const char *found = strstr(outcome.out, cause);
    assert_contains(outcome.out, cause);
    assert_contains(text_copy(test_arena(), (Slice){found, strcspn(found, "\n")}),
                    "limit-exceeded");
    assert_int_equal(outcome.status, 1);
}
