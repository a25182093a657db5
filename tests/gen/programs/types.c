/* Each kind of value through the dictionary's access code. */
/* gen: tests/gen/inputs/types.eds */
#include "types.h"

#define OD(name) types_od_##name
#include "expect_od.h"

static void numbers(types_od_t *od)
{
    EXPECT(download(od, 0x2000, 0, "02") == TYPES_ABORT_TOO_HIGH && od->x2000_int == 1);
    EXPECT_READ(od, 0x2001, 0, "FE FF FF");
    EXPECT(download(od, 0x2001, 0, "9C FF FF") == 0 && od->x2001_signed_24 == -100);
    EXPECT(download(od, 0x2001, 0, "9B FF FF") == TYPES_ABORT_TOO_LOW);
    EXPECT(download(od, 0x2001, 0, "65 00 00") == TYPES_ABORT_TOO_HIGH);
    EXPECT(od->x2002_lowest == INT64_MIN && od->x2003_highest == UINT64_MAX);
    EXPECT_READ(od, 0x200E, 0, "05 04 03 02 01");
    EXPECT(download(od, 0x200D, 0, "04 06 00 00") == TYPES_ABORT_TOO_LOW);
    EXPECT(download(od, 0x200D, 0, "04 07 00 00") == 0);
    EXPECT(download(od, 0x200D, 0, "05 07 00 00") == TYPES_ABORT_TOO_HIGH);
}

static void reals(types_od_t *od)
{
    EXPECT_READ(od, 0x2004, 0, "00 00 C0 3F");
    EXPECT(download(od, 0x2004, 0, "00 00 20 40") == 0 && od->x2004_gain == 2.5f);
    EXPECT(download(od, 0x2004, 0, "01 00 20 40") == TYPES_ABORT_TOO_HIGH);
    EXPECT(download(od, 0x2004, 0, "00 00 80 BF") == TYPES_ABORT_TOO_LOW);
    EXPECT(download(od, 0x2004, 0, "00 00 00 80") == 0); /* minus zero is zero */
    EXPECT(download(od, 0x2004, 0, "00 00 C0 7F") != 0); /* NaN */
    EXPECT_READ(od, 0x2005, 0, "9A 99 99 99 99 99 B9 BF");
    EXPECT_READ(od, 0x2006, 0, "00 00 80 7F");
}

static void strings_and_bytes(types_od_t *od)
{
    uint8_t data[8];
    size_t size;
    EXPECT_READ(od, 0x2007, 0, "61 22 5C 3F 3F 2F");
    EXPECT(download(od, 0x2007, 0, "68 69") == 0 && strcmp(od->x2007_text, "hi") == 0);
    EXPECT_READ(od, 0x2007, 0, "68 69");
    EXPECT(download(od, 0x2007, 0, "31 32 33 34 35 36 37") == TYPES_ABORT_TOO_LONG);
    EXPECT_READ(od, 0x2008, 0, "01 FF 00");
    EXPECT(download(od, 0x2008, 0, "01 02") == TYPES_ABORT_TOO_SHORT);
    EXPECT_READ(od, 0x2009, 0, "41 00 E9 00");
    EXPECT_READ(od, 0x200A, 0, "AA BB CC");
    EXPECT(download(od, 0x200A, 0, "00 00") == 0 && od->x200A_blob.size == 2);
    EXPECT_READ(od, 0x200A, 0, "00 00");
    EXPECT(types_od_read(od, 0x200B, 0, data, sizeof data, &size) == TYPES_ABORT_NO_DATA);
    EXPECT(types_od_read(od, 0x200C, 0, data, sizeof data, &size) == 0x06010001);
    EXPECT(sizeof od->x200F_no_default == 33);
    EXPECT(sizeof od->x2010_names == 6 && strcmp(od->x2010_names[1], "cd") == 0);
}

static void mapping(types_od_t *od)
{
    EXPECT(download(od, 0x1A00, 1, "18 00 01 20") == 0x06040041);
    EXPECT(download(od, 0x1A00, 1, "08 00 05 00") == 0x06040041); /* a dummy, in a TPDO */
    EXPECT(download(od, 0x1A00, 1, "40 00 02 20") == 0);
    EXPECT(download(od, 0x1A00, 0, "02") == 0x06040041);
    EXPECT(download(od, 0x1A00, 2, "20 00 04 20") == 0);
    EXPECT(download(od, 0x1A00, 0, "02") == 0x06040042);
    EXPECT(download(od, 0x1A00, 0, "01") == 0);
}

int main(void)
{
    types_od_t od;
    types_od_reset(&od, 5);
    EXPECT(strcmp(TYPES_VENDOR_NAME, "Example */ \"Ltd\" ?\?/") == 0);
    EXPECT_READ(&od, 0x1018, 0, "01");
    EXPECT_READ(&od, 0x1018, 1, "34 12 00 00");
    numbers(&od);
    reals(&od);
    strings_and_bytes(&od);
    mapping(&od);
    return 0;
}
