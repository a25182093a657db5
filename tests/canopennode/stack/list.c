/* Prints each entry of a dictionary as the stack would find it: place, shape, attributes, length
 * and the bytes that an upload gives. */
#define OD_DEFINITION
#include "301/CO_ODinterface.h"

#include <stdio.h>

extern OD_t *OD;

static void print_entry(const OD_entry_t *row, OD_obj_record_t entry)
{
    const uint16_t one = 1;
    const int reversed = entry.attribute & ODA_MB && !*(const uint8_t *)&one;
    const uint8_t *data = entry.dataOrig;
    printf("%04X:%02X %c %02X %u %s", row->index, entry.subIndex, "?VAR"[row->odObjectType],
           entry.attribute, (unsigned)entry.dataLength, data ? "" : "none");
    for (uint32_t i = 0; data && i < entry.dataLength; i++) {
        printf("%02X", data[reversed ? entry.dataLength - 1 - i : i]);
    }
    printf("\n");
}

static OD_obj_record_t entry_at(const OD_entry_t *row, uint8_t position)
{
    const OD_obj_var_t *single = row->odObject;
    const OD_obj_array_t *array = row->odObject;
    if (row->odObjectType == ODT_REC) {
        return ((const OD_obj_record_t *)row->odObject)[position];
    }
    if (row->odObjectType == ODT_VAR) {
        return (OD_obj_record_t){single->dataOrig, 0, single->attribute, single->dataLength};
    }
    if (!position) {
        return (OD_obj_record_t){array->dataOrig0, 0, array->attribute0, 1};
    }
    uint8_t *first = array->dataOrig;
    return (OD_obj_record_t){first ? first + array->dataElementSizeof * (position - 1u) : NULL,
                             position, array->attribute, array->dataElementLength};
}

int main(void)
{
    for (const OD_entry_t *row = OD->list; row < OD->list + OD->size; row++) {
        for (uint8_t i = 0; i < row->subEntriesCount; i++) {
            print_entry(row, entry_at(row, i));
        }
    }
    return OD->list[OD->size].odObject != NULL;
}
