/* Start-up for a Cortex-M0 without a C library. It runs the scenario and stops. */
/* gen: samples/am58/am58.gse --overlay samples/am58/am58.yaml --role device --name am58 */
#include <stdint.h>

#include "scenario.h"

/* From cortex_m0.ld. */
extern const uint32_t data_in_flash[];
extern uint32_t data_start[], data_end[], bss_start[], bss_end[], stack_top[];

void reset(void);

/* For a debugger to read. */
static volatile unsigned passes, failures;

static void count_step(const char *step, bool passed)
{
    (void)step;
    passes += passed;
    failures += !passed;
}

static void halt(void)
{
    for (;;) {
    }
}

void reset(void)
{
    const uint32_t *from = data_in_flash;
    for (uint32_t *word = data_start; word != data_end; word++) {
        *word = *from++;
    }
    for (uint32_t *word = bss_start; word != bss_end; word++) {
        *word = 0;
    }
    scenario_run(count_step);
    halt();
}

/* No interrupt is enabled, so the table can end after the faults. */
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, halt, halt};
