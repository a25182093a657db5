#include "base/vec.h"

#include <stdbool.h>
#include <string.h>

void *vec_reserve(Arena *arena, void *items, uint32_t *capacity, uint32_t wanted, size_t size)
{
    if (items && wanted <= *capacity) {
        return items;
    }
    const size_t bytes = wanted <= SIZE_MAX / size ? wanted * size : SIZE_MAX;
    items = arena_grow(arena, items, *capacity * size, bytes);
    *capacity = wanted;
    return items;
}

void *vec_open_slot(Arena *arena, void *items, uint32_t count, uint32_t *capacity, size_t size)
{
    if (count == *capacity) {
        items = vec_reserve(arena, items, capacity, count ? count * 2 : 2, size);
    }
    memset((char *)items + count * size, 0, size);
    return items;
}

static void merge_sort(char *items, char *spare, size_t count, size_t size, Comparison compare)
{
    if (count < 2) {
        return;
    }
    const size_t half = count / 2;
    char *right = items + half * size;
    merge_sort(items, spare, half, size, compare);
    merge_sort(right, spare, count - half, size, compare);
    if (compare(right - size, right) <= 0) {
        return;
    }
    const char *const left_end = (char *)memcpy(spare, items, half * size) + half * size;
    const char *const right_end = items + count * size;
    for (char *left = spare; left < left_end; items += size) {
        char **next = right < right_end && compare(right, left) < 0 ? &right : &left;
        memcpy(items, *next, size);
        *next += size;
    }
}

void sort_stable(const Arena *arena, void *items, size_t count, size_t size, Comparison compare)
{
    bool sorted = true;
    for (size_t i = 1; i < count && sorted; i++) {
        sorted = compare((char *)items + (i - 1) * size, (char *)items + i * size) <= 0;
    }
    if (!sorted) {
        Arena *scratch = arena_new_scratch(arena);
        merge_sort(items, arena_array(scratch, count / 2, size), count, size, compare);
        arena_free(scratch);
    }
}
