/* Process data at odd bit positions, signed, and in either byte order. */
/* gen: tests/gen/inputs/bits.xml */
/* gen: tests/gen/inputs/rack.gsd --overlay tests/gen/inputs/rack.yaml */
#include "bits.h"
#include "expect.h"
#include "rack.h"

static void image(void)
{
    uint8_t data[BITS_INPUT_SIZE];
    bits_input_t sent = {1, -3, -1.5f, -2, "abc"};
    bits_input_t seen;
    memset(&seen, 0xFF, sizeof seen);
    EXPECT_BYTES(data, bits_input_pack(&sent, data, sizeof data),
                 "E9 7F 00 00 E0 5F FF FF FF FF FF FF FF FF 30 B1 31");
    EXPECT(bits_input_unpack(&seen, data, sizeof data) == BITS_OK);
    EXPECT(seen.flags_ready == 1 && seen.odd_small == -3 && seen.odd_real == -1.5f);
    EXPECT(seen.odd_wide == -2 && strcmp(seen.odd_text, "abc") == 0);
    sent.odd_small = 2048;
    EXPECT(bits_input_pack(&sent, data, sizeof data) == BITS_ERROR_RANGE);
}

static void each_sync_manager_starts_at_a_byte(void)
{
    uint8_t data[BITS_OUTPUT_SIZE];
    const bits_output_t sent = {1, 1};
    EXPECT_BYTES(data, bits_output_pack(&sent, data, sizeof data), "01 01");
}

static void module(void)
{
    uint8_t data[RACK_ANALOG_INPUT_SIZE];
    const rack_analog_input_t sent = {-2, 5, -2, 1.0f};
    rack_analog_input_t seen;
    EXPECT_BYTES(data, rack_analog_input_pack(&sent, data, sizeof data), "FF F5 FE FF 3F 80 00 00");
    EXPECT(rack_analog_input_unpack(&seen, data, sizeof data) == RACK_OK);
    EXPECT(seen.left_aligned == -2 && seen.state == 5 && seen.swapped == -2 && seen.gain == 1.0f);
}

int main(void)
{
    image();
    each_sync_manager_starts_at_a_byte();
    module();
    return 0;
}
