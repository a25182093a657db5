/* The sample firmware, built by its own Makefile and run on this machine. */
#include "tests/support/support.h"

/* Without MAKEFLAGS, the variables of the `make test` that runs this would leak in. */
#define MAKE_FIRMWARE "MAKEFLAGS= make -s BUILD=$T/build CFLAGS=\"-Werror $TEST_CFLAGS\" -C "

static void master_and_slave_pass_every_step(void **state)
{
    (void)state;
    assert_contains(run_ok(MAKE_FIRMWARE "samples/firmware"), "\n20 steps right, 0 wrong\n");
}

static void the_scenario_notices_a_wrong_overlay(void **state)
{
    (void)state;
    run_ok("mkdir $T/samples && cp -R samples/firmware samples/am58 $T/samples && "
           "cp -R contrib $T && "
           "sed 's/turns: 4096/turns: 2048/' samples/am58/am58.yaml >$T/samples/am58/am58.yaml");
    const Outcome outcome = run(MAKE_FIRMWARE "$T/samples/firmware");
    assert_int_not_equal(outcome.status, 0);
    assert_contains(outcome.out, "FAIL  without scaling it is the sensor's\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(master_and_slave_pass_every_step),
        TEST(the_scenario_notices_a_wrong_overlay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
