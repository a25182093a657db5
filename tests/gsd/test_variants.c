#include "tests/support/support.h"

#include "check/profibus/variants.h"

#define BASE "tests/rules/base/slave.gsd"

/* The findings of the base file, edited by a sed script, against the base file itself. */
static const char *findings_after(const char *script)
{
    Input *input = read_text(run_ok("sed '%s' " BASE, script));
    check_gsd_variants(input, read_path(BASE));
    return findings_text(input);
}

static void texts_and_numbering_may_differ(void **state)
{
    (void)state;
    assert_string_equal(findings_after("s/=\"/=\"x/; s/3@Example/4@Beispiel/"), "");
    assert_string_equal(findings_after("s/PrmData=3/PrmData=9/; s/Ref(1)=3/Ref(1)=9/"), "");
    assert_string_equal(findings_after("/24V_Pins=0/d"), "");
}

static void a_difference_gives_both_values(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"s/Max_Module=4/Max_Module=5/", "Max_Module is 5 here, but 4 in " BASE ":26"},
        {"/Sync_Mode/d", "Sync_Mode_supp is absent here, but 1 in"},
        {"s/0x4A21/7/", "Ident_Number is 7 here"},
        {"s/0x51/0x52/", "the Cfg is 52 here, but 51 in"},
        {"s/0-4000/0-4001/", "(allowed: 0..4001) here"},
        {"s/Unsigned16 1000/Unsigned16 999/", "parameter \"Limit\" is 999"},
        {"/Text(1)=/d",
         "value 1 of parameter \"Diagnosis\" is without a text here, but offered in"},
        {"s/Text(1)=/Text(2)=/", "value 2 of parameter \"Diagnosis\" is offered here"},
        {"s/0x00,0x80/0x01,0x80/", "is 00000181 here, but 00000081 in"},
        {"s/Ref(3)=1/Ref(2)=1/", "offset is 2 here, but 3 in"},
        {"s/2 2,3/2 1-2/", "is 1-2 here, but 2,3 in"},
        {"s/Bit(0)=/Bit(1)=/", "diagnosis bit is 1 here, but 0 in"},
        {"$aModule=\"More\" 0x10\\nEndModule", "the number of modules is 4 here, but 3 in"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(findings_after(cases[i][0]), cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(texts_and_numbering_may_differ),
        TEST(a_difference_gives_both_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
