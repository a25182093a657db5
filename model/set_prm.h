/* What a master sends to a PROFIBUS station: Set_Prm, Chk_Cfg and the outputs. */
#ifndef MODEL_SET_PRM_H
#define MODEL_SET_PRM_H

#include "model/station.h"

/* The bytes of Set_Prm. The DP-V1 status is the start of the user's parameters. */
enum {
    PRM_STATUS,
    PRM_WATCHDOG_1,
    PRM_WATCHDOG_2,
    PRM_MIN_TSDR,
    PRM_IDENT_HIGH,
    PRM_IDENT_LOW,
    PRM_GROUP,
    PRM_DPV1_1,
    PRM_DPV1_2,
    PRM_DPV1_3,
};

enum {
    LEAST_MIN_TSDR = 11,
    WATCHDOG_MOST_STEPS = 255 * 255,
    ALARM_COUNT_MASK = 0x07, /* in PRM_DPV1_3 */
};

/* How many alarms may be pending, by the bits of ALARM_COUNT_MASK; 0 is one of each type. */
extern const uint8_t alarm_counts[ALARM_COUNT_MASK + 1];

typedef enum {
    MODE_SYNC,
    MODE_FREEZE,
    MODE_DPV1,
    MODE_FAIL_SAFE,
    MODE_PUBLISHER,
    MODE_WATCHDOG_1MS,
    MODE_PULL_PLUG_ALARM,
    MODE_PROCESS_ALARM,
    MODE_DIAGNOSTIC_ALARM,
    MODE_VENDOR_ALARM,
    MODE_STATUS_ALARM,
    MODE_UPDATE_ALARM,
    MODE_CHECK_CFG,
    MODE_PRM_CMD,
    MODE_ISOCHRONOUS,
    MODE_BLOCK_STRUCTURE,
    MODE_COUNT
} Mode;

/* A bit of Set_Prm that a master may set only where the GSD allows it. */
typedef struct {
    const char *name;
    uint8_t byte, mask;
    const char *supported, *required; /* GSD keywords; the second may be NULL */
} ModeBit;

extern const ModeBit mode_bits[MODE_COUNT];

bool mode_is_alarm(Mode mode);
/* False also when the telegram is too short to have the bit. */
bool mode_is_on(Mode mode, Bytes set_prm);
/* The milliseconds of a watchdog step in the telegram: 10, or 1. */
uint32_t watchdog_step(const Device *device, Bytes set_prm);

typedef struct {
    bool modes[MODE_COUNT];
    bool unlock;
    uint32_t watchdog_ms; /* 0 for none */
    uint8_t min_tsdr, group;
    uint8_t alarm_count; /* a position in alarm_counts; 0 keeps what the file gives */
} PrmOptions;

typedef enum {
    PART_PARAMETERS,
    PART_SAFETY,
    PART_OUTPUTS
} PartKind;

/* A block at its place in Set_Prm or in the outputs. */
typedef struct {
    PartKind kind;
    uint32_t slot;   /* from 1; 0 for the station */
    uint32_t offset; /* in its telegram */
    const Block *block;
    Value *values; /* one for each field; absent where the default stands */
} Part;

typedef struct {
    Arena *arena;
    const Device *device;
    ModuleList modules; /* from slot 1 on */
    VEC(Part) parts;    /* by slot; the first is the station's */
    uint32_t prm_size, input_size, output_size;
    Bytes chk_cfg;
    /* Set by assembly_build. The outputs have no data unless one of them was given a value. */
    PrmOptions options;
    Bytes set_prm, outputs;
} Assembly;

/* Lays out a station with these modules, whether or not it can hold them. */
Assembly assembly_start(Arena *arena, const Device *device, const ModuleList *modules);
/* Writes the telegrams. Of fields that share bits the later wins, and a mode wins over both.
 * A mode without a byte, and a watchdog time beyond reach, are left out. */
void assembly_build(Assembly *assembly, const PrmOptions *options);
/* The part's bytes in the built telegram; NULL for outputs that were not built. */
const uint8_t *part_bytes(const Assembly *assembly, const Part *part);
/* The watchdog_step of the built telegram, whose bytes from the file may choose it too. */
uint32_t assembly_watchdog_step(const Assembly *assembly);

#endif
