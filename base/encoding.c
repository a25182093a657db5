#include "base/encoding.h"

#include <iconv.h>
#include <string.h>

enum {
    REPLACEMENT = 0xFFFD,
    CTRL_Z = 0x1A
};

/* Bytes 0x80 to 0x9F; the others are their own code points. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

uint32_t utf8_next(Slice *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text->start;
    const uint32_t lead = bytes[0];
    const size_t size = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t point = size == 1 ? lead : lead & (0x7Fu >> size);
    bool valid = size <= text->length && (lead < 0x80 || (size > 1 && lead < 0xF8));
    for (size_t i = 1; valid && i < size; i++) {
        valid = (bytes[i] & 0xC0) == 0x80;
        point = point << 6 | (bytes[i] & 0x3Fu);
    }
    valid = valid && point >= least[size] && point < 0x110000 && point >> 11 != 0x1B;
    *text = slice_skip(*text, valid ? size : 1);
    return valid ? point : UTF8_INVALID;
}

void utf8_add(Buffer *buffer, uint32_t code_point)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const uint32_t point = code_point < UTF8_INVALID ? code_point : REPLACEMENT;
    uint32_t trailing = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    buffer_char(buffer, (char)(leads[trailing] | point >> (6 * trailing)));
    while (trailing--) {
        buffer_char(buffer, (char)(0x80 | (point >> (6 * trailing) & 0x3F)));
    }
}

size_t utf8_length(Slice text)
{
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += (text.start[i] & 0xC0) != 0x80;
    }
    return count;
}

static size_t ascii_run(Slice text)
{
    size_t at = 0;
    for (uint64_t words[2]; at + sizeof words <= text.length; at += sizeof words) {
        memcpy(words, text.start + at, sizeof words);
        if ((words[0] | words[1]) & 0x8080808080808080u) {
            break;
        }
    }
    while (at < text.length && !(text.start[at] & 0x80)) {
        at++;
    }
    return at;
}

/* ASCII, UTF-8, or Windows-1252 for anything else. */
static Encoding classify(Slice text)
{
    Encoding encoding = ENCODING_ASCII;
    while ((text = slice_skip(text, ascii_run(text))).length) {
        if (utf8_next(&text) == UTF8_INVALID) {
            return ENCODING_WINDOWS_1252;
        }
        encoding = ENCODING_UTF8;
    }
    return encoding;
}

/* The byte for a code point, or a value above 0xFF when there is none. */
static uint32_t windows_1252_byte(uint32_t point)
{
    for (uint32_t i = 0; point > 0xFF && i < COUNT_OF(windows_1252); i++) {
        point = windows_1252[i] == point ? 0x80 + i : point;
    }
    return point;
}

/* `keep_utf8` is for a UTF-8 file into which someone pasted Windows-1252. */
static void add_windows_1252(Buffer *out, Slice text, bool keep_utf8)
{
    while (text.length) {
        const size_t run = ascii_run(text);
        buffer_add(out, text.start, run);
        text = slice_skip(text, run);
        if (!text.length) {
            break;
        }
        const uint8_t byte = (uint8_t)text.start[0];
        Slice character = {text.start, keep_utf8 ? text.length : 1};
        const uint32_t point = utf8_next(&character);
        text = slice_skip(text, (size_t)(character.start - text.start));
        utf8_add(out, point != UTF8_INVALID ? point
                      : byte < 0xA0         ? windows_1252[byte - 0x80]
                                            : byte);
    }
}

static void add_utf16(Buffer *out, Slice text, bool big_endian)
{
    const uint8_t *bytes = (const uint8_t *)text.start;
    uint32_t high = 0;
    for (size_t i = 0; i + 1 < text.length; i += 2) {
        const uint32_t unit = (uint32_t)bytes[i + !big_endian] << 8 | bytes[i + big_endian];
        const bool is_high = unit >> 10 == 0x36;
        const bool is_low = unit >> 10 == 0x37;
        if (high != 0 ? !is_low : is_low) {
            utf8_add(out, REPLACEMENT);
        }
        if (high && is_low) {
            utf8_add(out, 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
        } else if (!is_high && !is_low) {
            utf8_add(out, unit);
        }
        high = is_high ? unit : 0;
    }
}

/* Without a mark, UTF-16 shows in the zero halves of its first ASCII characters. */
static bool is_utf16(Slice text, bool big_endian)
{
    if (text.length >= 2 && memcmp(text.start, big_endian ? "\xFE\xFF" : "\xFF\xFE", 2) == 0) {
        return true;
    }
    const size_t units = MIN(text.length / 2, 32);
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        ascii += !text.start[2 * i + !big_endian] && text.start[2 * i + big_endian];
    }
    return units >= 4 && ascii * 4 >= units * 3;
}

/* The encoding that an XML declaration names, unless it is one that we detect by content. */
static const char *foreign_declared_encoding(Arena *arena, const char *text)
{
    static const char *const detected[] = {"utf8",        "utf16",  "iso88591", "latin1",
                                           "windows1252", "cp1252", "usascii",  "ascii"};
    const char *end = strncmp(text, "<?xml", 5) == 0 ? strchr(text, '>') : NULL;
    const char *key = end ? strstr(text, "encoding") : NULL;
    const char *quote = key ? strpbrk(key, "\"'") : NULL;
    if (!quote || quote > end) {
        return NULL;
    }
    Buffer name = {.arena = arena};
    Buffer plain = {.arena = arena};
    for (const char *c = quote + 1; is_letter(*c) || is_digit(*c) || *c == '-' || *c == '_'; c++) {
        buffer_char(&name, *c);
        buffer_add(&plain, c, *c != '-' && *c != '_');
    }
    for (size_t i = 0; i < COUNT_OF(detected); i++) {
        if (text_equal_nocase(buffer_string(&plain), detected[i])) {
            return NULL;
        }
    }
    /* Windows writes GBK under the name of its subset. */
    return text_equal_nocase(buffer_string(&plain), "gb2312") ? "GB18030" : buffer_string(&name);
}

static bool add_converted(Buffer *out, Buffer *raw, const char *name)
{
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1) {
        return false;
    }
    char *in = raw->data;
    size_t in_left = raw->length;
    for (bool advanced = true; in_left && advanced;) {
        char chunk[4096];
        char *end = chunk;
        size_t room = sizeof chunk;
        const size_t before = in_left;
        (void)iconv(converter, &in, &in_left, &end, &room);
        buffer_add(out, chunk, sizeof chunk - room);
        advanced = in_left < before;
    }
    iconv_close(converter);
    return in_left == 0 && classify(buffer_slice(out)) != ENCODING_WINDOWS_1252;
}

static bool has_utf8_mark(Slice text)
{
    return text.length >= 3 && memcmp(text.start, "\xEF\xBB\xBF", 3) == 0;
}

/* Two Cyrillic or Greek letters, or one East Asian character. Shift-JIS may follow a byte that is
 * rare in Western text with an ASCII one. A doubled byte is rather part of a drawn line. */
static bool is_foreign_pair(const char *pair)
{
    const uint8_t first = (uint8_t)pair[0];
    const uint8_t second = (uint8_t)pair[1];
    return first > 0x80 && first != second && second >= (first <= 0x90 ? 0x40 : 0x80);
}

/* What the bytes beyond ASCII say about a text that is not all UTF-8. */
typedef struct {
    size_t characters, strays; /* valid UTF-8 sequences, and bytes outside of them */
    bool has_western_utf8;     /* such as C3 A4, which Windows-1252 text never holds by chance */
    const char *first_stray, *first_foreign;
} Census;

static Census take_census(Slice text)
{
    Census census = {0};
    while ((text = slice_skip(text, ascii_run(text))).length) {
        const char *start = text.start;
        if (!census.first_foreign && text.length >= 4 && is_foreign_pair(start) &&
            is_foreign_pair(start + 2)) {
            census.first_foreign = start;
        }
        const uint32_t point = utf8_next(&text);
        if (point != UTF8_INVALID) {
            census.characters++;
            census.has_western_utf8 |= windows_1252_byte(point) <= 0xFF;
        } else if (!census.strays++) {
            census.first_stray = start;
        }
    }
    return census;
}

/* For text that is not all UTF-8 and does not say what it is. */
static void add_guessed(Buffer *out, Slice text, DecodedText *result)
{
    const Census census = take_census(text);
    const bool is_mixed = has_utf8_mark(text) || census.characters > census.strays ||
                          (census.has_western_utf8 && !census.first_foreign);
    const char *place = is_mixed ? census.first_stray : census.first_foreign;
    if (place && is_mixed) {
        result->encoding = ENCODING_MIXED;
        result->doubt = text_format(out->arena,
                                    "the file holds UTF-8, but byte 0x%02X is none; "
                                    "such bytes (%zu in all) are read as Windows-1252",
                                    (uint8_t)*place, census.strays);
    } else if (place) {
        result->doubt = "this is neither UTF-8 nor Western text; it is read as Windows-1252, "
                        "which gives other characters than were meant";
    }
    const size_t before = place ? (size_t)(place - text.start) : 0;
    add_windows_1252(out, (Slice){text.start, before}, is_mixed);
    result->doubt_offset = out->length;
    add_windows_1252(out, slice_skip(text, before), is_mixed);
}

/* Returns the buffer that holds the UTF-8: `raw` itself, or `converted`. */
static Buffer *to_utf8(Buffer *raw, Buffer *converted, DecodedText *result)
{
    const Slice bytes = buffer_slice(raw);
    if (is_utf16(bytes, false) || is_utf16(bytes, true)) {
        result->encoding = ENCODING_UTF16;
        add_utf16(converted, bytes, is_utf16(bytes, true));
        return converted;
    }
    result->encoding = classify(bytes);
    if (result->encoding != ENCODING_WINDOWS_1252) {
        return raw;
    }
    const char *declared = foreign_declared_encoding(raw->arena, bytes.start);
    if (declared && add_converted(converted, raw, declared)) {
        result->encoding = ENCODING_DECLARED;
        return converted;
    }
    if (declared) {
        result->problem = text_format(
            raw->arena, "the text cannot be read as %s, the encoding that it declares", declared);
    }
    converted->length = 0;
    add_guessed(converted, bytes, result);
    return converted;
}

/* CR CR LF, left by a second conversion to DOS line ends, is one line end too. */
static size_t normalise_line_ends(char *text, size_t length)
{
    const char *const end = text + length;
    char *out = memchr(text, '\r', length);
    if (!out) {
        return length;
    }
    for (const char *in = out; in < end;) {
        in += in + 2 < end && in[1] == '\r' && in[2] == '\n' ? 2 : 1;
        if (in == end || *in != '\n') {
            *out++ = '\n';
        }
        const char *next = memchr(in, '\r', (size_t)(end - in));
        const size_t run = (size_t)((next ? next : end) - in);
        memmove(out, in, run);
        out += run;
        in += run;
    }
    return (size_t)(out - text);
}

/* The same, keeping `*offset` at its character, which is no line end. */
static size_t normalise_around(char *text, size_t length, size_t *offset)
{
    char *const rest = text + *offset;
    const size_t rest_length = normalise_line_ends(rest, length - *offset);
    *offset = normalise_line_ends(text, *offset);
    if (text + *offset != rest) {
        memmove(text + *offset, rest, rest_length);
    }
    return *offset + rest_length;
}

/* Converters also write Ctrl-Z for a character that they lack, and that one ends nothing. */
static size_t length_before_end_mark(const char *text, size_t length)
{
    size_t end = length;
    for (size_t at = length;
         at && (!text[at - 1] || text[at - 1] == CTRL_Z || is_space(text[at - 1])); at--) {
        end = text[at - 1] == CTRL_Z ? at - 1 : end;
    }
    for (const char *mark = text; (mark = memchr(mark, CTRL_Z, (size_t)(text + end - mark)));
         mark++) {
        if (mark == text || mark[-1] == '\n' || mark[-1] == '\r') {
            return (size_t)(mark - text);
        }
    }
    return end;
}

DecodedText encoding_decode(Buffer *raw)
{
    DecodedText result = {0};
    Buffer converted = {.arena = raw->arena};
    Buffer *utf8 = to_utf8(raw, &converted, &result);
    buffer_char(utf8, '\0');
    char *text = buffer_string(utf8);
    size_t length = utf8->length - 1;
    while (has_utf8_mark((Slice){text, length})) {
        text += 3;
        length -= 3;
    }
    length = length_before_end_mark(text, length);
    /* Firmware images and some editors pad a file with NULs. */
    while (length && !text[length - 1]) {
        length--;
    }
    result.doubt_offset -= (size_t)(text - utf8->data);
    if (!result.doubt || result.doubt_offset >= length) {
        result.doubt = NULL;
        result.doubt_offset = 0;
    }
    length = normalise_around(text, length, &result.doubt_offset);
    text[length] = text[length + 1] = '\0';
    for (char *nul = text; (nul = memchr(nul, '\0', (size_t)(text + length - nul))); *nul = '?') {
        if (!result.problem) {
            result.problem = "the file holds a NUL byte, so it is damaged or is not text";
            result.problem_offset = (size_t)(nul - text);
        }
    }
    result.text = text;
    result.length = length;
    return result;
}

bool encoding_to_windows_1252(Arena *arena, Slice text, Bytes *bytes)
{
    Buffer out = {.arena = arena};
    bool exact = true;
    while (text.length) {
        const uint32_t point = windows_1252_byte(utf8_next(&text));
        exact = exact && point <= 0xFF;
        buffer_char(&out, (char)(point <= 0xFF ? point : '?'));
    }
    *bytes = buffer_bytes(&out);
    return exact;
}

const char *encoding_bytes_as_text(Arena *arena, Bytes bytes)
{
    const Slice text = slice_of(text_copy(arena, (Slice){(const char *)bytes.data, bytes.size}));
    if (classify(text) != ENCODING_WINDOWS_1252) {
        return text.start;
    }
    Buffer out = {.arena = arena};
    add_windows_1252(&out, text, false);
    return buffer_string(&out);
}

static void add_utf16_unit(Buffer *out, uint32_t unit)
{
    buffer_char(out, (char)(unit & 0xFF));
    buffer_char(out, (char)(unit >> 8));
}

Bytes encoding_to_utf16le(Arena *arena, Slice text)
{
    Buffer out = {.arena = arena};
    while (text.length) {
        uint32_t point = utf8_next(&text);
        point = point == UTF8_INVALID ? REPLACEMENT : point;
        if (point >= 0x10000) {
            add_utf16_unit(&out, 0xD800 | (point - 0x10000) >> 10);
            point = 0xDC00 | (point & 0x3FF);
        }
        add_utf16_unit(&out, point);
    }
    return buffer_bytes(&out);
}

const char *encoding_from_utf16le(Arena *arena, Bytes bytes)
{
    Buffer out = {.arena = arena};
    add_utf16(&out, (Slice){(const char *)bytes.data, bytes.size}, false);
    return buffer_string(&out);
}
