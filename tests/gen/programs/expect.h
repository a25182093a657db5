/* For programs that test generated code. They use nothing else, so they run under emulation too. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect((condition) != 0, #condition, __LINE__)
/* `hex` is such as "0A 10 00", and must give all `size` bytes. */
#define EXPECT_BYTES(data, size, hex) expect(bytes_are(data, (size_t)(size), hex), hex, __LINE__)

static inline void expect(int holds, const char *text, int line)
{
    if (!holds) {
        fprintf(stderr, "line %d: expected %s\n", line, text);
        exit(1);
    }
}

static inline size_t from_hex(uint8_t *data, const char *hex)
{
    size_t size = 0;
    for (char *end; *hex; hex = end) {
        data[size++] = (uint8_t)strtoul(hex, &end, 16);
    }
    return size;
}

static inline int bytes_are(const uint8_t *data, size_t size, const char *hex)
{
    uint8_t wanted[256];
    if (from_hex(wanted, hex) == size && memcmp(data, wanted, size) == 0) {
        return 1;
    }
    for (size_t i = 0; i < size && i < sizeof wanted; i++) {
        fprintf(stderr, "%02X ", data[i]);
    }
    return 0;
}

#endif
