#include "emit/custom/draft.h"

Drafts drafts_new(Arena *arena, Arena *working)
{
    const Map empty = {.arena = working};
    return (Drafts){arena, empty, empty, empty};
}

Data *draft_begin(const Drafts *drafts)
{
    return data_new(arena_new_scratch(drafts->arena));
}

static const char *keep_text(Drafts *drafts, const char *text)
{
    const Slice content = slice_of(text);
    const char *kept = map_get(&drafts->texts, content);
    if (!kept) {
        kept = text_copy(drafts->arena, content);
        map_add(&drafts->texts, (Slice){kept, content.length}, kept);
    }
    return kept;
}

static const Data *keep_data(Drafts *drafts, const Data *data);

/* Member by member into zeroed memory, so that equal items have equal bytes. */
static void keep_item(Drafts *drafts, const DataItem *item, DataItem *kept)
{
    kept->key = item->key;
    kept->kind = item->kind;
    switch (item->kind) {
    case DATA_NULL:
        break;
    case DATA_FLAG:
        kept->flag = item->flag;
        break;
    case DATA_NUMBER:
        kept->number = item->number;
        break;
    case DATA_TEXT:
        kept->text = keep_text(drafts, item->text);
        break;
    case DATA_LIST:
    case DATA_MAP:
        kept->child = keep_data(drafts, item->child);
        break;
    }
}

static const Data *keep_data(Drafts *drafts, const Data *data)
{
    if (data->arena == drafts->arena) {
        return data;
    }
    const uint32_t count = data->items.count;
    DataItem *items = ARENA_ARRAY(data->arena, DataItem, count);
    for (uint32_t i = 0; i < count; i++) {
        keep_item(drafts, &data->items.items[i], &items[i]);
    }
    Map *earlier = data->is_list ? &drafts->lists : &drafts->maps;
    const size_t size = count * sizeof *items;
    Data *kept = map_get(earlier, (Slice){(const char *)items, size});
    if (!kept) {
        items = arena_copy(drafts->arena, items, size);
        kept = ARENA_NEW(drafts->arena, Data);
        *kept = (Data){drafts->arena, {items, count, count}, data->is_list};
        map_add(earlier, (Slice){(const char *)items, size}, kept);
    }
    return kept;
}

const Data *draft_end(Drafts *drafts, Data *draft)
{
    const Data *kept = keep_data(drafts, draft);
    arena_free(draft->arena);
    return kept;
}
