/* What only a CANopen device has. The keys of DeviceInfo, FileInfo and DeviceComissioning are the
 * device's properties. */
#ifndef MODEL_CANOPEN_H
#define MODEL_CANOPEN_H

#include "model/dictionary.h"

#define COB_ID_INVALID 0x80000000u
#define COB_ID_NO_RTR 0x40000000u
#define COB_ID_EXTENDED 0x20000000u

enum {
    NODE_ID_HIGHEST = 127,
    CAN_PDO_MOST_BITS = 64,
    PDO_SUB_COB_ID = 1,
    /* Lower indices are the basic data types, which a mapping names to leave a gap. */
    FIRST_MAPPABLE_INDEX = 0x20,
    /* What sub-index 0 of a mapping holds, instead of a count, for a multiplexed PDO. */
    MPDO_SOURCE_MODE = 254,
    MPDO_DESTINATION_MODE = 255,
};

/* Array entries that each fitted module of a kind appends to an object. */
typedef struct {
    Entry element;
    uint16_t index;
    uint8_t count;    /* entries for each module; 0 when modules share an entry */
    uint8_t bits;     /* of the shared entry that each module takes */
    uint8_t last_sub; /* after which entries go on in the next index; 0 when they do not */
    Span span;
} ArrayExtension;

typedef struct {
    VEC(ArrayExtension) extensions;
} CanopenModule;

typedef struct {
    Value node_id;                /* a DCF's own, when it is within 1 to 127 */
    uint32_t dummy_types;         /* bit n is set when data type n may pad a mapping */
    VEC(Value) connected_modules; /* module numbers; their objects are in the dictionary */
} CanopenNode;

#endif
