#include "base/map.h"

#include <string.h>

typedef struct MapSlot {
    const char *text; /* NULL for a number key */
    uint64_t number;  /* the key, or the text's hash above its length */
    union {
        const void *given;
        void *returned; /* the caller knows whether its values are const */
    } value;
} MapSlot;

static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15u;
    return bits ^ (bits >> 29);
}

static MapSlot text_key(const Map *map, Slice text)
{
    /* Setting bit 5 folds letter case; the few other collisions cost only a comparison. */
    const uint64_t fold = map->ignore_case ? 0x2020202020202020u : 0;
    uint64_t hash = 0;
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= text.length; at += sizeof word) {
        memcpy(&word, text.start + at, sizeof word);
        hash = mix(hash ^ (word | fold));
    }
    uint64_t rest = 0;
    for (; at < text.length; at++) {
        rest = rest << 8 | (uint8_t)text.start[at];
    }
    hash = mix(hash ^ (rest | fold));
    return (MapSlot){.text = text.start ? text.start : "",
                     .number = hash << 32 | (uint32_t)text.length};
}

static bool same_key(const Map *map, const MapSlot *slot, const MapSlot *key)
{
    if (slot->number != key->number) {
        return false;
    }
    const uint32_t length = (uint32_t)key->number;
    if (!key->text || memcmp(slot->text, key->text, length) == 0) {
        return true;
    }
    for (uint32_t i = 0; i < length; i++) {
        if (to_lower(slot->text[i]) != to_lower(key->text[i])) {
            return false;
        }
    }
    return map->ignore_case;
}

/* The key's slot, or the free one where it belongs. */
static MapSlot *probe(const Map *map, const MapSlot *key)
{
    for (uint64_t at = mix(mix(key->number));; at++) {
        MapSlot *slot = &map->slots[at & (map->capacity - 1)];
        if (!slot->value.given || same_key(map, slot, key)) {
            return slot;
        }
    }
}

static void enlarge(Map *map)
{
    const Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : 16;
    map->slots = ARENA_ARRAY(map->arena, MapSlot, map->capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].value.given) {
            *probe(map, &old.slots[i]) = old.slots[i];
        }
    }
}

static void *get(const Map *map, MapSlot key)
{
    return map->count ? probe(map, &key)->value.returned : NULL;
}

static void *put(Map *map, MapSlot key, const void *value, bool replace)
{
    if (map->count >= map->capacity / 4 * 3) {
        enlarge(map);
    }
    MapSlot *slot = probe(map, &key);
    void *earlier = slot->value.returned;
    if (!earlier || replace) {
        *slot = key;
        slot->value.given = value;
    }
    map->count += !earlier;
    return earlier;
}

void *map_get(const Map *map, Slice key)
{
    return get(map, text_key(map, key));
}

void *map_get_number(const Map *map, uint64_t key)
{
    return get(map, (MapSlot){.number = key});
}

void *map_add(Map *map, Slice key, const void *value)
{
    return put(map, text_key(map, key), value, false);
}

void *map_add_number(Map *map, uint64_t key, const void *value)
{
    return put(map, (MapSlot){.number = key}, value, false);
}

void map_set(Map *map, Slice key, const void *value)
{
    put(map, text_key(map, key), value, true);
}

void map_set_number(Map *map, uint64_t key, const void *value)
{
    put(map, (MapSlot){.number = key}, value, true);
}
