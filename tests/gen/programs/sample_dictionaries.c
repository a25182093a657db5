/* gen: samples/sfa/sfa.eds */
/* gen: samples/ex58/ex58.xml --device HM58 --name hm58 */
#include "hm58.h"
#include "sfa.h"

#define OD(name) sfa_od_##name
#include "expect_od.h"

static void sfa(void)
{
    sfa_od_t od;
    sfa_od_reset(&od, 5);
    EXPECT(SFA_VENDOR_ID == 0x12E && od.x1000_device_type == 0x00020196);
    EXPECT_READ(&od, 0x1008, 0, "4C 49 4B 41 20 73 72 6C");
    EXPECT_READ(&od, 0x1014, 0, "85 00 00 00");
    EXPECT_READ(&od, 0x1802, 1, "85 03 00 C0");
    EXPECT_READ(&od, 0x6002, 0, "00 00 00 02");
    EXPECT(download(&od, 0x6003, 0, "E8 03 00 00") == 0 && od.x6003_preset_value == 1000);
    EXPECT(download(&od, 0x6004, 0, "00 00 00 00") == 0x06010002);
    EXPECT(download(&od, 0x5000, 0, "00") == 0x06020000);
    EXPECT(download(&od, 0x6003, 1, "00") == 0x06090011);
    EXPECT(download(&od, 0x6000, 0, "05 00 00") == 0x06070012);
    EXPECT(download(&od, 0x6000, 0, "05") == 0x06070013);
    EXPECT(download(&od, 0x3001, 0, "80") == 0x06090031);
    EXPECT(download(&od, 0x3001, 0, "00") == 0x06090032);
    EXPECT_READ(&od, 0x3001, 0, "01");
    for (size_t i = 0; i < SFA_OD_ENTRY_COUNT; i++) {
        EXPECT(sfa_od_find(sfa_od_entries[i].index, sfa_od_entries[i].sub) == &sfa_od_entries[i]);
    }
}

static void hm58(void)
{
    uint8_t data[HM58_OD_MAX_SIZE];
    size_t size = 0;
    hm58_od_t od;
    hm58_od_reset(&od, 0);
    EXPECT(hm58_od_read(&od, 0x6002, 0, data, sizeof data, &size) == 0);
    EXPECT_BYTES(data, size, "00 00 00 40");
    EXPECT(hm58_od_read(&od, 0x1C13, 1, data, sizeof data, &size) == 0);
    EXPECT_BYTES(data, size, "00 1A");
    EXPECT(hm58_od_read(&od, 0x1008, 0, data, 2, &size) == HM58_ABORT_OUT_OF_MEMORY && size == 5);
    EXPECT(hm58_od_find(0x1C13, 2) == NULL);
}

int main(void)
{
    sfa();
    hm58();
    return 0;
}
