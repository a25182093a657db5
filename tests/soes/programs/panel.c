#include "stack.h"

static void made_objects(void)
{
    assert(upload(0x1000, 0) == 5001);
    assert(find(0x1008, 0)->bits == 40 && memcmp(find(0x1008, 0)->variable, "Panel", 5) == 0);
    assert(upload(0x1018, 0) == 4 && upload(0x1018, 1) == 0xACD);
    assert(upload(0x1018, 2) == 0x1234 && upload(0x1018, 3) == 7);
    assert(!find(0x1018, 1)->variable && find(0x1018, 4)->variable == &Obj.serial);
    for (uint32_t sub = 1; sub <= 4; sub++) {
        assert(upload(0x1C00, sub) == sub);
    }
    assert(upload(0x7000, 0) == 3 && !find(0x7000, 2));
    assert(find(0x7000, 1)->variable == &Obj.LEDs.LED0);
    assert(find(0x7000, 1)->flags == (ATYPE_RW | ATYPE_RXPDO));
    assert(find(0x2000, 0)->flags == (ATYPE_RW | ATYPE_TXPDO));
}

static void process_data(void)
{
    assert(OUTPUT_BITS == 32 && INPUT_BITS == 448);
    assert(upload(0x1600, 2) == 7 && !find(0x1600, 2)->variable);
    assert(find(0x7000, 3)->bits == 24 && sizeof Obj.LEDs.Code >= 4);
    assert(upload(0x1A00, 1) == 0x600000F0 && upload(0x1A00, 2) == 80);
    assert(find(0x6000, 0)->bits == 320 && sizeof Obj.Message == 41 && sizeof Obj.Raw == 16);
    /* The dictionary assigns 0x1A01, the PDOs 0x1A00. */
    assert(Obj.SM1C13.maxsub == 1 && Obj.SM1C13.value[0] == 0x1A00);

    assert(find(0x1601, 8)->flags == ATYPE_RWpre && find(0x1C12, 2)->flags == ATYPE_RWpre);
    for (; Obj.PDO1601.maxsub < 8; Obj.PDO1601.maxsub++) {
        Obj.PDO1601.value[Obj.PDO1601.maxsub] = 0x70000318;
    }
    Obj.SM1C12.value[Obj.SM1C12.maxsub++] = 0x1601;
    Obj.SM1C13.value[Obj.SM1C13.maxsub++] = 0x1A01;
    assert(OUTPUT_BITS == 32 + 8 * 24 && INPUT_BITS == 480);
}

static void values(void)
{
    assert(Obj.Gain == 1.5f && Obj.Error_Settings.Sync_mode == -3 && Obj.MBXSIZE_value == 5);
    assert(find(0x8000, 1)->flags == (ATYPE_RWpre | ATYPE_BACKUP));
    assert(find(0x8000, 2)->variable == &Obj.Error_Settings.Sync_mode_02);
    assert(find(0x8000, 32)->variable == &Obj.Error_Settings.switch_value && !find(0x8000, 31));
    assert(find(0x2005, 0)->variable == &Obj.Table_maxsub);
    assert(find(0x2005, 2)->variable == &Obj.Table[1]);
    assert(strcmp(find(0x2003, 0)->title, "Label \"*/") == 0);
    Obj_set_defaults();
    assert(Obj.Gain_2001 == 1.5 && Obj.Offset == -2 && strcmp(Obj.Label, "abc") == 0);
}

static void options(void)
{
    assert(USE_FOE == 1 && USE_EOE == 0 && MBXSIZE == 128 && MBXSIZEBOOT == 512);
    assert(MBX0_sma == 0x1000 && MBX0_sml == 128 && MBX0_sme == 0x107F && MBX0_smc == 0x26);
    assert(MBX1_sma == 0x1080 && MBX1_sme == 0x10FF && MBX1_smc == 0x22);
    assert(MBX0_sml_b == 512 && MBX1_sma_b == 0x1200 && MBX1_sme_b == 0x13FF);
    assert(SM2_sma == 0x1100 && SM2_smc == 0x64 && SM2_act == 1 && SM3_sma == 0x1400);
}

int main(void)
{
    start();
    made_objects();
    process_data();
    values();
    options();
    return 0;
}
