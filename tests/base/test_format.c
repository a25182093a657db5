#include "tests/support/support.h"

#include "base/format.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Compares with the C library for every amount of room, and sees that nothing beyond it changes. */
static PRINTF_LIKE(1, 2) void assert_as_printf(const char *format, ...)
{
    enum {
        SIZE = 96
    };
    for (size_t room = 1; room < SIZE; room++) {
        char ours[SIZE];
        char theirs[SIZE];
        memset(ours, '?', SIZE);
        memset(theirs, '?', SIZE);
        va_list args;
        va_start(args, format);
        const size_t length = format_into(ours, room, format, args);
        assert_int_equal(length, vsnprintf(theirs, room, format, args));
        va_end(args);
        assert_memory_equal(ours, theirs, SIZE);
    }
}

static void writes_numbers_as_printf_does(void **state)
{
    for (uint32_t bit = 0; bit < 64; bit++) {
        for (uint64_t less = 0; less < 2; less++) {
            const uint64_t number = ((uint64_t)1 << bit) - less;
            const unsigned long long wide = ~number;
            const unsigned low = (unsigned)number;
            assert_as_printf("%u %X 0x%04X:%02X %09u", low, low, low, low, low);
            assert_as_printf("%" PRIu64 " %08" PRIX64 " %llu %lX", number, number, wide,
                             (unsigned long)wide);
        }
    }
}

static void writes_text_as_printf_does(void **state)
{
    assert_as_printf("no conversion");
    assert_as_printf("%s", "");
    assert_as_printf("%s%s and %s.", "a", "%u", "the rest");
}

static void leaves_other_conversions_to_printf(void **state)
{
    assert_as_printf("%s %u %d %s", "first", 1u, -2, "last");
    assert_as_printf("%u%% %.*s", 7u, 2, "abc");
    assert_as_printf("%016llX", 0xABull);
    assert_as_printf("%5u|%-4s|", 12u, "a");
    assert_as_printf("%04x %lf", 0xABu, 0.5);
    assert_as_printf("%0*X", 6, 0xABu);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(writes_numbers_as_printf_does),
        TEST(writes_text_as_printf_does),
        TEST(leaves_other_conversions_to_printf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
