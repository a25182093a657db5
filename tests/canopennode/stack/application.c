/* Uses node.eds's dictionary by the names that CANopenEditor gives. */
#define CO_MULTIPLE_OD
#include "301/CO_ODinterface.h"

#include "OD.h"

#include <assert.h>
#include <string.h>

#if OD_CNT_NMT != 1 || OD_CNT_EM != 1 || OD_CNT_HB_PROD != 1 || OD_CNT_EM_PROD != 1 ||             \
    OD_CNT_SYNC_PROD != 1 || OD_CNT_ARR_1016 != 2 || defined OD_CNT_SDO_SRV
#error "CANopen.c would refuse these counters"
#endif

typedef struct {
    uint16_t CNT_NMT, CNT_EM, CNT_SYNC, CNT_TIME, CNT_HB_CONS, CNT_SDO_SRV, CNT_SDO_CLI, CNT_GFC,
        CNT_SRDO, CNT_RPDO, CNT_TPDO, CNT_ARR_1003, CNT_ARR_1016, CNT_GTWA, CNT_LEDS, CNT_LSS_MST,
        CNT_LSS_SLV, CNT_TRACE;
    OD_entry_t *ENTRY_H1001, *ENTRY_H1003, *ENTRY_H1005, *ENTRY_H1006, *ENTRY_H1007, *ENTRY_H1012,
        *ENTRY_H1014, *ENTRY_H1015, *ENTRY_H1016, *ENTRY_H1017, *ENTRY_H1019, *ENTRY_H1200,
        *ENTRY_H1280, *ENTRY_H1300, *ENTRY_H1301, *ENTRY_H1381, *ENTRY_H13FE, *ENTRY_H13FF,
        *ENTRY_H1400, *ENTRY_H1600, *ENTRY_H1800, *ENTRY_H1A00;
} Config;

int main(void)
{
    Config config;
    memset(&config, 0xFF, sizeof config);
    OD_INIT_CONFIG(config);
    assert(config.CNT_TPDO == 1 && config.CNT_RPDO == 0 && config.CNT_ARR_1003 == 1);
    assert(config.ENTRY_H1A00->index == 0x1A00 && config.ENTRY_H1400 == NULL);
    assert(config.CNT_SDO_SRV == 1 && config.ENTRY_H1200 == NULL);
    assert(config.ENTRY_H1005 == OD_ENTRY_H1005_COB_ID_SYNCMessage);

    assert(OD_PERSIST_COMM.x1017_producerHeartbeatTime == 1000);
    assert(OD_PERSIST_COMM.x1800_TPDOCommunicationParameter.COB_IDUsedByTPDO == 0x40000180);
    assert(OD_PERSIST_COMM.x1A00_TPDOMappingParameter.applicationObject1 == 0x20000020);
    assert(OD_RAM.x2001_labels_sub0 == OD_CNT_ARR_2001);
    assert(strcmp(OD_RAM.x2001_labels[2], "ef") == 0);
    assert(OD_RAM.x2002_gap.value == -2 && OD_RAM.x2002_gap.value_2 == 9);
    assert(OD_RAM.x2003_types.default_ && OD_RAM.x2003_types._24Bits[0] == 0xFE);
    assert(OD_RAM.x2003_types.data[2] == 0xBB && OD_RAM.x2003_types.groesse == 1.5f);
    assert(OD_RAM.x2003_types.sub5 == INT64_MIN && OD_RAM.x2003_types.wide[1] == 'i');
    assert(OD_RAM.x2003_types.OD_H_ == 3);
    assert(OD_my_group.x2004_someDefaults.first == 7 && OD_GROUP_H.unused == 0);
    return 0;
}
