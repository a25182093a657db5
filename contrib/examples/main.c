/* Prints a default that comes from the description and a limit that comes from the overlay. */
/* gen: contrib/examples/thermometer.gsd --overlay contrib/examples/thermometer.yaml */
#include <stdio.h>

#include "thermometer.h"

int main(void)
{
    thermometer_station_prm_t parameters;
    thermometer_station_prm_defaults(&parameters);
    printf("%d samples, ", parameters.samples);

    while (thermometer_station_prm_check(&parameters) == THERMOMETER_OK) {
        parameters.samples++;
    }
    printf("at most %d\n", parameters.samples - 1);
    return 0;
}
