#include "model/sii_image.h"

#include "base/map.h"

#include <string.h>

enum {
    LOCALE_ENGLISH = 1033,
    SII_VERSION = 1,
    GENERAL_SIZE = 32,
    NOT_ASSIGNED = 0xFF,
};

typedef struct {
    Arena *arena;
    const Device *device;
    const EthercatDevice *bus;
    SiiOptions options;
    SiiImage image;
    Buffer strings;
    Map string_numbers;
    uint32_t string_count; /* those that found no room included */
} Layout;

uint8_t sii_checksum(Bytes config)
{
    uint8_t crc = 0xFF;
    for (uint32_t i = 0; i < SII_CONFIG_SIZE; i++) {
        crc ^= i < config.size ? config.data[i] : 0;
        for (int bit = 0; bit < 8; bit++) {
            crc = (uint8_t)(crc << 1 ^ (crc & 0x80 ? 0x07 : 0));
        }
    }
    return crc;
}

static void lose(Layout *layout, Span span, bool is_text, const char *message)
{
    *VEC_PUSH(layout->arena, layout->image.losses) = (SiiLoss){message, span, is_text};
}

static void put(Buffer *out, uint32_t number, size_t size)
{
    const uint8_t bytes[] = {(uint8_t)number, (uint8_t)(number >> 8), (uint8_t)(number >> 16),
                             (uint8_t)(number >> 24)};
    buffer_add(out, bytes, size);
}

/* A value that does not fit is cut, and noted as a loss. */
static void put_signed_word(Layout *layout, Buffer *out, const Value *value, uint32_t fallback)
{
    if (!integer_fits(value_integer(value), 16, true)) {
        lose(layout, value->span, false, "the number does not fit in 16 bits");
    }
    put(out, value_present(value) ? (uint32_t)value_bits(value, 16) : fallback, 2);
}

static void put_value(Buffer *out, const Value *value, size_t size)
{
    put(out, (uint32_t)value_bits(value, 32), size);
}

/* Cuts the bytes, or fills them with zeros. */
static void put_bytes(Buffer *out, Bytes bytes, size_t size)
{
    const size_t given = MIN(bytes.size, size);
    buffer_add(out, bytes.data, given);
    buffer_repeat(out, 0, size - given);
}

/* 0 for no text, and when the table is full. */
static uint8_t string_number(Layout *layout, const char *text, Span span)
{
    if (!text || !*text) {
        return 0;
    }
    const Slice key = slice_of(text);
    const uint8_t *known = map_get(&layout->string_numbers, key);
    if (known) {
        return *known;
    }
    if (++layout->string_count > UINT8_MAX) {
        if (layout->string_count == UINT8_MAX + 1) {
            lose(layout, span, true, "there are more than 255 strings; the rest are left out");
        }
        return 0;
    }
    Bytes bytes;
    if (!encoding_to_windows_1252(layout->arena, key, &bytes)) {
        lose(layout, span, true, "a name has characters outside Windows-1252, which become '?'");
    }
    if (bytes.size > UINT8_MAX) {
        lose(layout, span, true, "a name has more than 255 bytes, and is cut");
        bytes.size = UINT8_MAX;
    }
    const uint8_t number = (uint8_t)layout->string_count;
    put(&layout->strings, bytes.size, 1);
    buffer_add(&layout->strings, bytes.data, bytes.size);
    map_add(&layout->string_numbers, key, arena_copy(layout->arena, &number, sizeof number));
    return number;
}

/* In the wanted language, else in English, else without a language, else the first. */
static const char *translate(const TranslationList *names, uint32_t locale)
{
    const uint32_t preferred[] = {locale ? locale : LOCALE_ENGLISH, LOCALE_ENGLISH, 0};
    for (size_t i = 0; i < COUNT_OF(preferred); i++) {
        VEC_EACH (const Translation, name, *names) {
            if (name->locale == preferred[i]) {
                return name->text;
            }
        }
    }
    return names->count ? names->items[0].text : NULL;
}

/* A nibble for each port. */
static uint32_t port_kinds(const char *physics)
{
    uint32_t kinds = 0;
    for (uint32_t port = 0; physics && port < 4 && physics[port]; port++) {
        const char letter = physics[port];
        kinds |= (letter == 'Y' ? 1u : letter == 'K' ? 3u : letter == 'H' ? 4u : 0u) << 4 * port;
    }
    return kinds;
}

static void put_general(Layout *layout, Buffer *out)
{
    const EthercatDevice *bus = layout->bus;
    const Mailbox *mailbox = &bus->mailbox;
    const Span span = layout->device->span;
    const uint32_t locale = layout->options.locale;
    const uint8_t order = string_number(layout, layout->device->name, span);
    const uint8_t group = string_number(layout, bus->group_type, span);
    const uint8_t group_name =
        bus->group ? string_number(layout, translate(&bus->group->names, locale), span) : 0;
    const uint8_t name = string_number(layout, translate(&bus->names, locale), span);
    const uint8_t head[] = {
        group,
        string_number(layout, bus->image_name, span),
        order,
        name,
        0, /* an obsolete description of the ports */
        mailbox->coe,
        (mailbox->protocols & PROTOCOL_FOE) != 0,
        (mailbox->protocols & PROTOCOL_EOE) != 0,
        (uint8_t)value_u32(&mailbox->soe_channels, 0),
        (uint8_t)value_u32(&mailbox->ds402_channels, 0),
        0,
        (uint8_t)(bus->start_to_safeop | bus->no_lrw << 1 | mailbox->data_link_layer << 2 |
                  bus->identification_reg134 << 3 | value_present(&bus->identification_ado) << 4),
    };
    buffer_add(out, head, sizeof head);
    put_value(out, &bus->ebus_current, 2);
    put(out, group_name, 2);
    put(out, port_kinds(bus->physics), 2);
    put_value(out, &bus->identification_ado, 2);
    buffer_repeat(out, 0, GENERAL_SIZE - out->length);
}

static void put_fmmus(Layout *layout, Buffer *out)
{
    VEC_EACH (const Fmmu, fmmu, layout->bus->fmmus) {
        put(out, fmmu->role, 1);
    }
}

static void put_sync_managers(Layout *layout, Buffer *out)
{
    VEC_EACH (const SyncManager, manager, layout->bus->sync_managers) {
        const uint32_t marks = (uint32_t)(manager->fixed_assignment << 1 |
                                          manager->is_virtual << 2 | manager->op_only << 3);
        put_value(out, &manager->start_address, 2);
        put_value(out, &manager->default_size, 2);
        put_value(out, &manager->control_byte, 2); /* and a status of 0 */
        put(out, value_u32(&manager->enable, 0) | marks, 1);
        put(out, manager->role, 1);
    }
}

static void put_fmmu_links(Layout *layout, Buffer *out)
{
    bool any = false;
    VEC_EACH (const Fmmu, fmmu, layout->bus->fmmus) {
        const bool is_linked = value_present(&fmmu->sync_manager);
        any = any || is_linked;
        put(out, !is_linked ? 0xFFF0 : value_present(&fmmu->sync_unit) ? 0xFFFE : 0xFFFA, 2);
        put_value(out, &fmmu->sync_manager, 2);
    }
    out->length = any ? out->length : 0;
}

static void put_sync_units(Layout *layout, Buffer *out)
{
    for (uint32_t i = 0; i < layout->bus->sync_unit_count; i++) {
        put(out, 0xFFF0, 2);
    }
}

static void put_pdo(Layout *layout, Buffer *out, const Pdo *pdo)
{
    if (pdo->entries.count > UINT8_MAX) {
        lose(layout, pdo->span, false, "a PDO has more than 255 entries");
        return;
    }
    put(out, pdo->index, 2);
    put(out, pdo->entries.count, 1);
    put(out, value_u32(&pdo->sync_manager, NOT_ASSIGNED), 2); /* and a sync byte of 0 */
    put(out, string_number(layout, pdo->name, pdo->span), 1);
    put(out,
        (pdo->flags & PDO_MANDATORY ? 0x01u : 0) | (pdo->flags & PDO_FIXED ? 0x10u : 0) |
            (pdo->flags & PDO_VIRTUAL ? 0x20u : 0),
        2);
    VEC_EACH (const PdoEntry, entry, pdo->entries) {
        const Field *field = &entry->field;
        if (field->bit_size > UINT8_MAX) {
            lose(layout, field->span, false, "a PDO entry has more than 255 bits");
        }
        const uint8_t record[8] = {
            (uint8_t)entry->index,
            (uint8_t)(entry->index >> 8),
            entry->sub,
            string_number(layout, field->name, field->span),
            (uint8_t)entry->type_code,
            (uint8_t)field->bit_size,
        };
        buffer_add(out, record, sizeof record);
    }
}

static void put_pdos(Layout *layout, Buffer *out, Direction direction)
{
    VEC_EACH (const Pdo, pdo, layout->device->pdos) {
        if (pdo->direction == direction && !layout->options.without_pdos) {
            put_pdo(layout, out, pdo);
        }
    }
}

static void put_tx_pdos(Layout *layout, Buffer *out)
{
    put_pdos(layout, out, DIRECTION_INPUT);
}

static void put_rx_pdos(Layout *layout, Buffer *out)
{
    put_pdos(layout, out, DIRECTION_OUTPUT);
}

static void put_clock_modes(Layout *layout, Buffer *out)
{
    VEC_EACH (const ClockMode, mode, layout->bus->clock_modes) {
        put_value(out, &mode->cycle_time[0], 4);
        put_value(out, &mode->shift_time[0], 4);
        put_value(out, &mode->shift_time[1], 4);
        put_signed_word(layout, out, &mode->cycle_factor[1], 0);
        put_value(out, &mode->assign_activate, 2);
        put_signed_word(layout, out, &mode->cycle_factor[0], !value_present(&mode->cycle_time[0]));
        put(out, string_number(layout, mode->name, mode->span), 2); /* and no description */
        put(out, 0, 4);
    }
}

static void put_category(Layout *layout, Buffer *out, uint32_t type, Bytes data, Span span)
{
    const uint32_t words = data.size / 2 + data.size % 2;
    if (words > UINT16_MAX) {
        lose(layout, span, false, "a category has more than 65535 words");
    }
    put(out, type, 2);
    put(out, words, 2);
    buffer_add(out, data.data, data.size);
    put(out, SII_BLANK, data.size % 2);
}

static void put_categories(Layout *layout, Buffer *out)
{
    /* In the order in which their strings are numbered. */
    static const struct {
        void (*fill)(Layout *layout, Buffer *out);
        SiiCategory type;
        uint32_t place;
    } parts[] = {
        {put_general, SII_GENERAL, 0},       {put_clock_modes, SII_CLOCK_MODES, 7},
        {put_fmmus, SII_FMMUS, 1},           {put_sync_managers, SII_SYNC_MANAGERS, 2},
        {put_fmmu_links, SII_FMMU_LINKS, 3}, {put_sync_units, SII_SYNC_UNITS, 4},
        {put_tx_pdos, SII_TX_PDOS, 5},       {put_rx_pdos, SII_RX_PDOS, 6},
    };
    EepromCategory placed[COUNT_OF(parts)];
    const Span span = layout->device->span;
    put(&layout->strings, 0, 1); /* the count, once it is known */
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Buffer data = {.arena = layout->arena};
        parts[i].fill(layout, &data);
        placed[parts[i].place] =
            (EepromCategory){(uint16_t)parts[i].type, buffer_bytes(&data), span};
    }
    VEC_EACH (const EepromCategory, own, layout->bus->eeprom.categories) {
        put_category(layout, out, own->type, own->data, own->span);
    }
    if (layout->string_count) {
        layout->strings.data[0] = (char)MIN(layout->string_count, UINT8_MAX);
        put_category(layout, out, SII_STRINGS, buffer_bytes(&layout->strings), span);
    }
    for (size_t i = 0; i < COUNT_OF(placed); i++) {
        if (placed[i].data.size) {
            put_category(layout, out, placed[i].type, placed[i].data, span);
        }
    }
    put(out, SII_END, 2);
}

static void put_mailbox(Buffer *out, const EthercatDevice *bus, SyncRole role)
{
    VEC_EACH (const SyncManager, manager, bus->sync_managers) {
        if (manager->role == role) {
            put_value(out, &manager->start_address, 2);
            put_value(out, &manager->default_size, 2);
            return;
        }
    }
    put(out, 0, 4);
}

static uint32_t size_word(Layout *layout, size_t content_size)
{
    const Value *given = &layout->bus->eeprom.byte_size;
    uint64_t smallest = SII_SIZE_UNIT;
    while (smallest < content_size) {
        smallest *= 2;
    }
    const uint64_t units = (value_present(given) ? given->magnitude : smallest) / SII_SIZE_UNIT;
    if (!units || units - 1 > UINT16_MAX) {
        lose(layout, span_or(given->span, layout->device->span), false,
             "the header cannot express the size of the chip");
    }
    return (uint32_t)(units - 1);
}

static void put_header(Layout *layout, Buffer *out, size_t content_size)
{
    const Device *device = layout->device;
    const EthercatDevice *bus = layout->bus;
    const Bytes config = value_bytes(&bus->eeprom.config_data);
    put_bytes(out, config, SII_CONFIG_SIZE);
    put(out, sii_checksum(config), 2);
    put_value(out, &device->vendor_id, 4);
    put_value(out, &device->product_code, 4);
    put_value(out, &device->revision, 4);
    put_value(out, &bus->serial_number, 4);
    buffer_repeat(out, 0, 8);
    put_bytes(out, value_bytes(&bus->eeprom.bootstrap), SII_BOOTSTRAP_SIZE);
    put_mailbox(out, bus, SYNC_MAILBOX_OUT);
    put_mailbox(out, bus, SYNC_MAILBOX_IN);
    put(out, bus->mailbox.protocols, 2);
    buffer_repeat(out, 0, SII_HEADER_SIZE - 4 - out->length);
    put(out, size_word(layout, content_size), 2);
    put(out, SII_VERSION, 2);
}

SiiImage sii_image(Arena *arena, const Device *device, SiiOptions options)
{
    Layout layout = {.arena = arena,
                     .device = device,
                     .bus = device->ethercat,
                     .options = options,
                     .strings = {.arena = arena},
                     .string_numbers = {.arena = arena}};
    Buffer content = {.arena = arena};
    Buffer header = {.arena = arena};
    buffer_repeat(&content, 0, SII_HEADER_SIZE);
    put_categories(&layout, &content);
    put_header(&layout, &header, content.length);
    memcpy(content.data, header.data, SII_HEADER_SIZE);
    layout.image.content = buffer_bytes(&content);
    return layout.image;
}
