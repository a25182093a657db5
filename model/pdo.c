#include "model/pdo.h"

Mapping mapping_from_word(uint32_t word)
{
    return (Mapping){(uint16_t)(word >> 16), (uint8_t)(word >> 8), (uint8_t)word};
}

uint32_t mapping_word(Mapping mapping)
{
    return (uint32_t)mapping.index << 16 | (uint32_t)mapping.sub << 8 | mapping.bits;
}

bool index_is_mapping(uint32_t index, Direction *direction)
{
    const uint32_t first = index - index % PDO_INDEX_COUNT;
    *direction = first == INDEX_TPDO_MAPPING ? DIRECTION_INPUT : DIRECTION_OUTPUT;
    return first == INDEX_TPDO_MAPPING || first == INDEX_RPDO_MAPPING;
}

const char *canopen_pdo_kind(Direction direction)
{
    return direction == DIRECTION_INPUT ? "TPDO" : "RPDO";
}

Pdo *pdo_find(const PdoList *pdos, uint32_t index)
{
    VEC_EACH (Pdo, pdo, *pdos) {
        if (pdo->index == index) {
            return pdo;
        }
    }
    return NULL;
}

uint64_t pdo_active_bits(const PdoList *pdos, Direction direction)
{
    uint64_t bits = 0;
    VEC_EACH (const Pdo, pdo, *pdos) {
        bits += pdo->flags & PDO_ACTIVE && pdo->direction == direction ? pdo->bit_size : 0;
    }
    return bits;
}
