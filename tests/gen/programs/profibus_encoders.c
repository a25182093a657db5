/* The PROFIBUS encoders with their overlays: a master and a device, each from its own half. */
/* gen: samples/am58/am58.gse --overlay samples/am58/am58.yaml --role master --name master */
/* gen: samples/am58/am58.gsi --overlay samples/am58/am58.yaml --role device --name device */
/* gen: samples/as58/as58.gse --overlay samples/as58/as58.yaml */
/* gen: samples/xac77/xac77.gsd --overlay samples/xac77/xac77.yaml */
#include "as58.h"
#include "device.h"
#include "expect.h"
#include "master.h"
#include "xac77.h"

static void am58_telegrams(void)
{
    static const struct {
        uint16_t counts;
        uint32_t total;
        const char *bytes;
        uint32_t dead_zone;
    } rows[] = {
        {4096, 16777216, "0A 10 00 01 00 00 00", 0},
        {8192, 33554432, "0A 20 00 02 00 00 00", 0},
        {2048, 2097152, "0A 08 00 00 20 00 00", 0},
        {4096, 204800, "0A 10 00 00 03 20 00", 46UL * 4096},
        {360, 1440000, "0A 01 68 00 15 F9 00", 96UL * 360},
        {5000, 10000000, "0A 13 88 00 98 96 80", 480000},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        uint8_t telegram[MASTER_SET_PRM_MAX_SIZE];
        master_plug_t sent;
        master_plug_init(&sent, MASTER_CLASS_2_MODULE);
        sent.prm.class_2.counts_per_revolution = rows[i].counts;
        sent.prm.class_2.total_resolution = rows[i].total;
        EXPECT(master_set_prm_pack(NULL, NULL, &sent, 1, telegram, sizeof telegram) == 21);
        EXPECT_BYTES(telegram + 10, 7, rows[i].bytes);

        device_plug_t taken;
        device_encoder_t encoder;
        device_plug_init(&taken, DEVICE_CLASS_1_MODULE);
        EXPECT(device_set_prm_unpack(NULL, NULL, &taken, 1, telegram, 21) == DEVICE_ERROR_MISMATCH);
        device_plug_init(&taken, DEVICE_CLASS_2_MODULE);
        EXPECT(device_set_prm_unpack(NULL, NULL, &taken, 1, telegram, 21) == DEVICE_OK);
        EXPECT(taken.prm.class_2.total_resolution == rows[i].total);
        device_encoder_from_plug(&encoder, NULL, &taken);
        EXPECT(device_encoder_check(&encoder) ==
               (rows[i].dead_zone ? DEVICE_ENCODER_HAS_DEAD_ZONE : 0));
        EXPECT(device_encoder_dead_zone(&encoder) == rows[i].dead_zone);
    }
}

static void bad_scaling_is_refused_on_both_sides(void)
{
    uint8_t telegram[MASTER_SET_PRM_MAX_SIZE];
    master_plug_t sent;
    device_plug_t taken;
    master_plug_init(&sent, MASTER_CLASS_2_MODULE);
    device_plug_init(&taken, DEVICE_CLASS_2_MODULE);
    sent.prm.class_2.total_resolution = 33554433;
    EXPECT(master_set_prm_pack(NULL, NULL, &sent, 1, telegram, sizeof telegram) ==
           MASTER_ERROR_RANGE);
    sent.prm.class_2.counts_per_revolution = 360;
    sent.prm.class_2.total_resolution = 33554432;
    EXPECT(master_set_prm_pack(NULL, NULL, &sent, 1, telegram, sizeof telegram) ==
           MASTER_ERROR_PROFILE);
    from_hex(telegram, "80 01 01 0B 16 55 00 00 00 00 0A 01 68 02 00 00 00 00 00 00 00");
    EXPECT(device_set_prm_unpack(NULL, NULL, &taken, 1, telegram, 21) == DEVICE_ERROR_PROFILE);
    EXPECT(taken.prm.class_2.counts_per_revolution == 4096);
    telegram[10] = 0x08; /* scaling without class 2 is off */
    EXPECT(device_set_prm_unpack(NULL, NULL, &taken, 1, telegram, 21) == DEVICE_OK);
}

static void as58_joins_a_fixed_high_word(void)
{
    uint8_t block[AS58_CLASS_2_PRM_SIZE];
    as58_class_2_prm_t values;
    as58_class_2_prm_defaults(&values);
    values.counts_per_revolution = 100;
    values.total_resolution = 100;
    EXPECT(as58_class_2_prm_pack(&values, block, sizeof block) == 11);
    EXPECT_BYTES(block, 7, "0A 00 64 00 00 00 64");
    values.total_resolution = 8193;
    EXPECT(as58_class_2_prm_pack(&values, block, sizeof block) == AS58_ERROR_RANGE);
}

static void process_data(void)
{
    uint8_t data[XAC77_INPUT_MAX_SIZE];
    master_class_2_output_t preset = {0x500, 1};
    device_class_2_output_t seen;
    EXPECT_BYTES(data, master_class_2_output_pack(&preset, data, sizeof data), "80 00 05 00");
    EXPECT(device_class_2_output_unpack(&seen, data, 4) == DEVICE_OK);
    EXPECT(seen.preset == 0x500 && seen.preset_trigger == 1);
    preset.preset = 0x80000000UL;
    EXPECT(master_class_2_output_pack(&preset, data, sizeof data) == MASTER_ERROR_RANGE);

    const xac77_class_2_vel_output_t output = {0x1000, 1};
    const xac77_class_2_vel_input_t input = {0x01020304UL, 0x0A0B0C0DUL};
    EXPECT_BYTES(data, xac77_class_2_vel_output_pack(&output, data, sizeof data), "80 00 10 00");
    EXPECT_BYTES(data, xac77_class_2_vel_input_pack(&input, data, sizeof data),
                 "01 02 03 04 0A 0B 0C 0D");
}

static void xac77_diagnosis(void)
{
    uint8_t out[XAC77_DIAG_MAX_SIZE + 8];
    uint8_t data[XAC77_DIAG_DATA_SIZE];
    xac77_diag_status_t status = {{0x00, 0x08, 0x00}, 2};
    xac77_diag_data_t values = {0, 0x8A, XAC77_ENCODER_TYPE_MULTI_TURN, 65536, 16384};
    EXPECT(xac77_diag_data_pack(&values, data, sizeof data) == 9);
    int size = xac77_diag_begin(&status, out, sizeof out);
    size = xac77_diag_add(size, XAC77_DIAG_DEVICE, data, sizeof data, out, sizeof out);
    EXPECT_BYTES(out, size, "00 0C 00 02 16 55 0A 00 8A 01 00 01 00 00 40 00");
    EXPECT(xac77_diag_add(size, XAC77_DIAG_MODULES, data, 1, out, sizeof out) == XAC77_ERROR_SIZE);

    xac77_diag_block_t block;
    const int first = xac77_diag_parse(&status, out, 16);
    EXPECT(xac77_diag_next(&block, first, out, 15) == XAC77_ERROR_SIZE);
    EXPECT(xac77_diag_next(&block, first, out, 16) == 16 && status.master == 2);
    EXPECT(xac77_diag_data_unpack(&values, block.data, block.size) == XAC77_OK &&
           values.hardware_turns == 16384);
    EXPECT(xac77_diag_get_bits(&block, XAC77_DIAG_BIT_SCALING_FUNCTION_ENABLED,
                               XAC77_DIAG_BIT_SCALING_FUNCTION_ENABLED) == 1);
    EXPECT(xac77_diag_get_bits(&block, 16, 23) == XAC77_DIAG_AREA_16_23_MULTI_TURN_ENCODER);
    EXPECT(xac77_diag_next(&block, 16, out, 16) == 0);

    const xac77_diag_channel_t channel = {3, 5, 1, 5, 6};
    data[0] = 0xFF;
    xac77_diag_set_bits(data, 2, 4, 2);
    size = xac77_diag_add(6, XAC77_DIAG_MODULES, data, 1, out, sizeof out);
    size = xac77_diag_add_channel(size, &channel, out, sizeof out);
    EXPECT_BYTES(out + 6, size - 6, "42 EB 83 45 A6");
    EXPECT(xac77_diag_next(&block, 8, out, 11) == 11 &&
           memcmp(&block.channel, &channel, sizeof channel) == 0);
}

static void xac77_dead_zone(void)
{
    xac77_plug_t plug;
    xac77_encoder_t encoder;
    xac77_plug_init(&plug, XAC77_CLASS_2_MODULE);
    plug.prm.class_2.counts_per_revolution = 50000;
    plug.prm.class_2.total_resolution = 400000000;
    xac77_encoder_from_plug(&encoder, NULL, &plug);
    EXPECT(xac77_encoder_dead_zone(&encoder) == 384UL * 50000);
}

int main(void)
{
    am58_telegrams();
    bad_scaling_is_refused_on_both_sides();
    as58_joins_a_fixed_high_word();
    process_data();
    xac77_diagnosis();
    xac77_dead_zone();
    return 0;
}
