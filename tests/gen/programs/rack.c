/* A modular station with slots and a PROFIsafe module, from both ends of the wire. */
/* gen: tests/gen/inputs/rack.gsd */
#include "rack.h"
#include "expect.h"

static const char set_prm[] = "A8 1E 01 0B AB CD 04 80 00 00 FD 02 FE D4 00 01 86 A0 "
                              "20 0E 05 03 00 08 40 00 01 02 03 00 96 4E 8E";

static void plug_all(rack_plug_t *plugs)
{
    EXPECT(rack_plugs_default(plugs, RACK_MAX_MODULES) == 2);
    rack_plug_init(&plugs[2], RACK_SAFE_MODULE);
}

static void master(void)
{
    uint8_t out[RACK_SET_PRM_MAX_SIZE];
    rack_options_t options;
    rack_station_prm_t station = {RACK_SWITCH_10_V_2};
    rack_plug_t plugs[RACK_MAX_MODULES];
    plug_all(plugs);
    plugs[1].prm.n4_ai.offset = -300;
    plugs[2].safety.safe.f_dest_add = 0x0203;
    rack_options_init(&options);
    EXPECT(rack_options_set_watchdog(&options, 300) == RACK_OK);
    options.status |= RACK_STATUS_SYNC;
    options.group = 4;
    options.dpv1_status[0] = 0x80;
    EXPECT_BYTES(out, rack_set_prm_pack(&options, &station, plugs, 3, out, sizeof out), set_prm);
    EXPECT_BYTES(out, rack_chk_cfg_pack(plugs, 3, out, sizeof out), "00 53 C0 81 81");

    plugs[1].prm.n4_ai.offset_2 = 4;
    EXPECT(rack_set_prm_pack(NULL, NULL, plugs, 3, out, sizeof out) == RACK_ERROR_RANGE);
    plugs[1].prm.n4_ai.offset_2 = RACK_OFFSET_LARGE;
    options.status |= RACK_STATUS_FREEZE;
    EXPECT(rack_set_prm_pack(&options, NULL, plugs, 3, out, sizeof out) == RACK_ERROR_RANGE);
    EXPECT(rack_plugs_check(plugs + 1, 2) == RACK_ERROR_MODULES); /* wrong slots */
    rack_plug_init(&plugs[3], RACK_N4_AI_MODULE);
    EXPECT(rack_plugs_check(plugs, 4) == RACK_ERROR_MODULES); /* too many inputs */
    EXPECT(RACK_SWITCH_GROESSE_1 == 0 && RACK_SWITCH_MINUS_10_V == 1);
}

static void watchdog_in_steps_of_1_ms(void)
{
    uint8_t out[RACK_SET_PRM_MAX_SIZE];
    rack_options_t options;
    rack_plug_t plugs[RACK_MAX_MODULES];
    plug_all(plugs);
    rack_options_init(&options);
    EXPECT(rack_options_set_watchdog(&options, 300) == RACK_OK);
    options.dpv1_status[0] = 0x04;
    EXPECT(rack_set_prm_pack(&options, NULL, plugs, 3, out, sizeof out) > 0);
    EXPECT_BYTES(out, 3, "88 96 02");
    EXPECT(rack_options_set_watchdog(&options, 65026) == RACK_OK);
    EXPECT(rack_set_prm_pack(&options, NULL, plugs, 3, out, sizeof out) == RACK_ERROR_RANGE);
}

static void watchdog(void)
{
    rack_options_t options;
    rack_options_init(&options);
    EXPECT(rack_options_set_watchdog(&options, 2561) == RACK_OK); /* 257 is prime */
    EXPECT(options.watchdog_factor_1 * options.watchdog_factor_2 == 258);
    EXPECT(rack_options_set_watchdog(&options, 650250) == RACK_OK &&
           options.watchdog_factor_2 == 255);
    EXPECT(rack_options_set_watchdog(&options, 650251) == RACK_ERROR_RANGE);
    EXPECT(rack_options_set_watchdog(&options, 0) == RACK_OK && options.status == RACK_STATUS_LOCK);
}

static void device(void)
{
    static const struct {
        size_t offset;
        int result;
    } damage[] = {
        {5, RACK_ERROR_MISMATCH},  /* ident number */
        {10, RACK_ERROR_MISMATCH}, /* a constant bit */
        {17, RACK_ERROR_RANGE},
        {28, RACK_ERROR_MISMATCH}, /* under the checksum */
    };
    uint8_t in[RACK_SET_PRM_MAX_SIZE];
    const size_t size = from_hex(in, set_prm);
    rack_options_t options;
    rack_station_prm_t station = {0};
    rack_plug_t plugs[RACK_MAX_MODULES];
    plug_all(plugs);
    for (size_t i = 0; i < sizeof damage / sizeof damage[0]; i++) {
        in[damage[i].offset] ^= 1;
        EXPECT(rack_set_prm_unpack(&options, &station, plugs, 3, in, size) == damage[i].result);
        EXPECT(plugs[1].prm.n4_ai.offset == -2 && station.switch_value == 0);
        in[damage[i].offset] ^= 1;
    }
    EXPECT(rack_set_prm_unpack(&options, &station, plugs, 3, in, size - 1) == RACK_ERROR_SIZE);
    EXPECT(rack_set_prm_unpack(&options, &station, plugs, 3, in, size) == RACK_OK);
    EXPECT(options.group == 4 && options.dpv1_status[0] == 0x80 && station.switch_value == 3);
    EXPECT(plugs[1].prm.n4_ai.offset == -300 && plugs[2].safety.safe.f_dest_add == 0x0203);
    EXPECT(rack_chk_cfg_check(plugs, 3, in, from_hex(in, "00 53 C0 81 81")) == RACK_OK);
    EXPECT(rack_chk_cfg_check(plugs, 3, in, 4) == RACK_ERROR_MISMATCH);
    EXPECT(rack_chk_cfg_check(plugs, 2, in, 5) == RACK_ERROR_MISMATCH);
}

int main(void)
{
    master();
    watchdog();
    watchdog_in_steps_of_1_ms();
    device();
    return 0;
}
