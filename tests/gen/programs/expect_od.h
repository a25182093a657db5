/* SDO transfers on a generated dictionary. Define OD(name) to add its prefix first. */
#ifndef EXPECT_OD_H
#define EXPECT_OD_H

#include "expect.h"

#define EXPECT_READ(od, index, sub, hex) expect(reads_as(od, index, sub, hex), hex, __LINE__)

static inline int reads_as(const OD(t) * od, uint16_t index, uint8_t sub, const char *hex)
{
    uint8_t data[256];
    size_t size = 0;
    return OD(read)(od, index, sub, data, sizeof data, &size) == 0 && bytes_are(data, size, hex);
}

static inline uint32_t download(OD(t) * od, uint16_t index, uint8_t sub, const char *hex)
{
    uint8_t data[256] = {0};
    return OD(write)(od, index, sub, data, from_hex(data, hex));
}

#endif
