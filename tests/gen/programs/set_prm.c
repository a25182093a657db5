/* Every Set_Prm of the PROFIBUS manuals, under the files' own names. Three devices link as one. */
/* gen: samples/as58/as58.gse */
/* gen: samples/am58/am58.gse */
/* gen: samples/xac77/xac77.gsd */
#include "am58.h"
#include "as58.h"
#include "expect.h"
#include "xac77.h"

static void as58_rows(void)
{
    static const struct {
        uint16_t counts;
        const char *bytes;
    } rows[] = {
        {4096, "0A 10 00 00 00 10 00"},
        {8192, "0A 20 00 00 00 20 00"},
        {100, "0A 00 64 00 00 00 64"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        uint8_t telegram[AS58_SET_PRM_MAX_SIZE];
        as58_plug_t plug;
        as58_plug_init(&plug, AS58_CLASS_2_MODULE);
        plug.prm.class_2.counts_per_revolution = rows[i].counts;
        plug.prm.class_2.total_resolution_low = rows[i].counts;
        EXPECT(as58_set_prm_pack(NULL, NULL, &plug, 1, telegram, sizeof telegram) == 21);
        EXPECT_BYTES(telegram + 10, 7, rows[i].bytes);
    }
}

static void am58_rows(void)
{
    static const struct {
        uint16_t counts;
        uint32_t total;
        const char *bytes;
    } rows[] = {
        {4096, 16777216, "0A 10 00 01 00 00 00"}, {8192, 33554432, "0A 20 00 02 00 00 00"},
        {2048, 2097152, "0A 08 00 00 20 00 00"},  {4096, 204800, "0A 10 00 00 03 20 00"},
        {360, 1440000, "0A 01 68 00 15 F9 00"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        uint8_t telegram[AM58_SET_PRM_MAX_SIZE];
        am58_plug_t plug;
        am58_plug_init(&plug, AM58_CLASS_2_MODULE);
        plug.prm.class_2.counts_per_revolution = rows[i].counts;
        plug.prm.class_2.total_resolution_high = (uint16_t)(rows[i].total >> 16);
        plug.prm.class_2.total_resolution_low = (uint16_t)rows[i].total;
        EXPECT(am58_set_prm_pack(NULL, NULL, &plug, 1, telegram, sizeof telegram) == 21);
        EXPECT_BYTES(telegram, 10, "80 01 01 0B 16 55 00 00 00 00");
        EXPECT_BYTES(telegram + 10, 7, rows[i].bytes);
        EXPECT_BYTES(telegram + 17, 4, "00 00 00 00");

        am58_class_2_prm_t read;
        EXPECT(am58_class_2_prm_unpack(&read, telegram + 10, AM58_CLASS_2_PRM_SIZE) == AM58_OK);
        EXPECT(read.counts_per_revolution == rows[i].counts);
        EXPECT(((uint32_t)read.total_resolution_high << 16 | read.total_resolution_low) ==
               rows[i].total);
    }
}

static void refusals_change_nothing(void)
{
    uint8_t block[AM58_CLASS_2_PRM_SIZE] = {0};
    am58_class_2_prm_t values;
    am58_class_2_prm_defaults(&values);
    EXPECT(am58_class_2_prm_pack(&values, block, sizeof block - 1) == AM58_ERROR_SIZE);
    values.counts_per_revolution = 8193;
    EXPECT(am58_class_2_prm_pack(&values, block, sizeof block) == AM58_ERROR_RANGE);
    values.counts_per_revolution = 1;
    values.code_sequence = 2;
    EXPECT(am58_class_2_prm_pack(&values, block, sizeof block) == AM58_ERROR_RANGE);
    EXPECT_BYTES(block, sizeof block, "00 00 00 00 00 00 00 00 00 00 00");
    EXPECT(am58_class_2_prm_unpack(&values, block, sizeof block) == AM58_ERROR_RANGE);
    EXPECT(values.code_sequence == 2 && values.counts_per_revolution == 1);
}

static void class_1_and_chk_cfg(void)
{
    uint8_t telegram[AM58_SET_PRM_MAX_SIZE];
    am58_plug_t plugs[2];
    am58_plug_init(&plugs[0], AM58_CLASS_1_MODULE);
    am58_plug_init(&plugs[1], AM58_CLASS_2_MODULE);
    plugs[0].prm.class_1.code_sequence = AM58_CODE_SEQUENCE_COUNTER_CLOCKWISE;
    EXPECT(am58_set_prm_pack(NULL, NULL, plugs, 1, telegram, sizeof telegram) == 21);
    EXPECT_BYTES(telegram + 10, 11, "01 00 00 00 00 00 00 00 00 00 00");
    EXPECT(am58_set_prm_pack(NULL, NULL, plugs, 1, telegram, 20) == AM58_ERROR_SIZE);
    EXPECT(am58_set_prm_pack(NULL, NULL, plugs, 2, telegram, sizeof telegram) ==
           AM58_ERROR_MODULES);
    EXPECT_BYTES(telegram, am58_chk_cfg_pack(plugs, 1, telegram, sizeof telegram), "D1 E1");
    EXPECT(AM58_CLASS_1_INPUT_SIZE == 4 && AM58_CLASS_1_OUTPUT_SIZE == 4);
}

static void xac77_rows(void)
{
    uint8_t telegram[XAC77_SET_PRM_MAX_SIZE];
    xac77_plug_t plug;
    xac77_plug_init(&plug, XAC77_CLASS_2_MODULE);
    plug.prm.class_2.counts_per_revolution = 2048;
    plug.prm.class_2.total_resolution = 2097152;
    EXPECT(xac77_set_prm_pack(NULL, NULL, &plug, 1, telegram, sizeof telegram) == 21);
    EXPECT_BYTES(telegram + 10, 9, "0A 00 00 08 00 00 20 00 00");
    xac77_plug_init(&plug, XAC77_CLASS_2_VEL_MODULE);
    plug.prm.class_2_vel.velocity_unit = XAC77_VELOCITY_UNIT_STEPS_S;
    EXPECT(xac77_set_prm_pack(NULL, NULL, &plug, 1, telegram, sizeof telegram) == 21);
    EXPECT_BYTES(telegram + 10, 11, "8A 00 01 00 00 40 00 00 00 01 00");
    EXPECT_BYTES(xac77_class_2_vel_cfg, XAC77_CLASS_2_VEL_CFG_SIZE, "D3 E1");
    EXPECT(XAC77_CLASS_2_VEL_INPUT_SIZE == 8);
}

int main(void)
{
    as58_rows();
    am58_rows();
    refusals_change_nothing();
    class_1_and_chk_cfg();
    xac77_rows();
    return 0;
}
