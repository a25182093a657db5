/* Runs the scenario on a PC, and prints each step. */
/* gen: samples/am58/am58.gse --overlay samples/am58/am58.yaml --role device --name am58 */
#include <stdio.h>

#include "scenario.h"

static unsigned passes, failures;

static void print_step(const char *step, bool passed)
{
    printf("%s  %s\n", passed ? "ok  " : "FAIL", step);
    passes += passed;
    failures += !passed;
}

int main(void)
{
    scenario_run(print_step);
    printf("%u steps right, %u wrong\n", passes, failures);
    return failures != 0;
}
