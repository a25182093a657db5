/* A stand-in with the names and numbers that an object list for SOES uses. */
#ifndef STAND_IN_ESC_COE_H
#define STAND_IN_ESC_COE_H

#include "cc.h"

typedef struct {
    uint16_t sub, type, bits, flags;
    const char *title;
    uint32_t number;
    void *variable;
} _objd;

typedef struct {
    uint16_t index, code;
    uint8_t highest_sub, unused;
    const char *title;
    const _objd *rows;
} _objectlist;

extern const _objectlist SDOobjects[];

enum {
    OTYPE_VAR = 7,
    OTYPE_ARRAY,
    OTYPE_RECORD
};

enum {
    DTYPE_BOOLEAN = 1,
    DTYPE_INTEGER8,
    DTYPE_INTEGER16,
    DTYPE_INTEGER32,
    DTYPE_UNSIGNED8,
    DTYPE_UNSIGNED16,
    DTYPE_UNSIGNED32,
    DTYPE_REAL32,
    DTYPE_VISIBLE_STRING,
    DTYPE_OCTET_STRING,
    DTYPE_REAL64 = 0x11,
    DTYPE_INTEGER64 = 0x15,
    DTYPE_UNSIGNED64 = 0x1B,
};

enum {
    ATYPE_Rpre = 0x01,
    ATYPE_Rsafe = 0x02,
    ATYPE_Rop = 0x04,
    ATYPE_RO = 0x07,
    ATYPE_Wpre = 0x08,
    ATYPE_Wsafe = 0x10,
    ATYPE_Wop = 0x20,
    ATYPE_WO = 0x38,
    ATYPE_RWpre = 0x0F,
    ATYPE_RW = 0x3F,
    ATYPE_RXPDO = 0x40,
    ATYPE_TXPDO = 0x80,
    ATYPE_BACKUP = 0x100,
    ATYPE_SETTING = 0x200,
};

#endif
