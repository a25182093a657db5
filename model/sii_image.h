/* Lays an EtherCAT device out as the content of its EEPROM (the SII), the way TwinCAT does. */
#ifndef MODEL_SII_IMAGE_H
#define MODEL_SII_IMAGE_H

#include "model/device.h"

/* In bytes. */
enum {
    SII_CONFIG_SIZE = 14, /* what the checksum covers; it stands in the word behind */
    SII_BOOTSTRAP_SIZE = 8,
    SII_HEADER_SIZE = 128,
    SII_SIZE_UNIT = 128, /* the header counts the chip's size in these */
    SII_BLANK = 0xFF,    /* fills the chip behind the content */
};

typedef enum {
    SII_STRINGS = 10,
    SII_GENERAL = 30,
    SII_FMMUS = 40,
    SII_SYNC_MANAGERS = 41,
    SII_FMMU_LINKS = 42,
    SII_SYNC_UNITS = 43,
    SII_TX_PDOS = 50,
    SII_RX_PDOS = 51,
    SII_CLOCK_MODES = 60,
    SII_END = 0xFFFF,
} SiiCategory;

typedef struct {
    uint32_t locale; /* the LcId of the device's and the group's name; 0 for English */
    bool without_pdos;
} SiiOptions;

/* Something that the format cannot hold. */
typedef struct {
    const char *message;
    Span span;
    bool is_text; /* only a name suffers; otherwise the image must not be used */
} SiiLoss;

typedef struct {
    Bytes content; /* from the header to the end mark: its size is what the chip must hold */
    VEC(SiiLoss) losses;
} SiiImage;

/* The result belongs to the arena. What the device does not give is zero, and a complete image in
 * its Eeprom element is not looked at. Without a ByteSize the header names the smallest chip that
 * holds the content. */
SiiImage sii_image(Arena *arena, const Device *device, SiiOptions options);

/* Of the first SII_CONFIG_SIZE bytes, with zeros for those that are missing. */
uint8_t sii_checksum(Bytes config);

#endif
