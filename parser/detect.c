#include "parser/detect.h"

#include <string.h>

typedef struct {
    const char *text;
    Format format;
    const char *other;
} Sign;

static const char odva[] = "an EtherNet/IP or DeviceNet EDS (ODVA), not a CANopen EDS";

/* What a line may begin with. The first line that matches decides. */
static const Sign line_signs[] = {
    {"#Profibus_DP", FORMAT_GSD, NULL},      {"GSD_Revision", FORMAT_GSD, NULL},
    {"Ident_Number", FORMAT_GSD, NULL},      {"[FileInfo]", FORMAT_EDS, NULL},
    {"[DeviceInfo]", FORMAT_EDS, NULL},      {"[DeviceCom", FORMAT_EDS, NULL},
    {"[DummyUsage]", FORMAT_EDS, NULL},      {"[MandatoryObjects]", FORMAT_EDS, NULL},
    {"[OptionalObjects]", FORMAT_EDS, NULL}, {"[ManufacturerObjects]", FORMAT_EDS, NULL},
    {"ParameterName", FORMAT_EDS, NULL},     {"VendCode", FORMAT_UNKNOWN, odva},
    {"DescText", FORMAT_UNKNOWN, odva},      {"[Device Classification]", FORMAT_UNKNOWN, odva},
};

static size_t skip_past(Slice text, size_t from, const char *end)
{
    const char *found = strstr(text.start + from, end);
    return found ? (size_t)(found - text.start) + strlen(end) : text.length;
}

/* The offset of the root element's name, or the end of the text. */
static size_t find_root(Slice text)
{
    size_t at = skip_past(text, 0, "<");
    while (text.start[at] == '?' || text.start[at] == '!') {
        if (strncmp(text.start + at, "!--", 3) == 0) {
            at = skip_past(text, at, "-->");
        }
        at = skip_past(text, at, "<");
    }
    return at;
}

static Detection detect_xml(Arena *arena, Slice text)
{
    const size_t at = find_root(text);
    Slice root = {text.start + at, strcspn(text.start + at, " \t\n/>")};
    const char *colon = memchr(root.start, ':', root.length);
    root = slice_skip(root, colon ? (size_t)(colon - root.start) + 1 : 0);
    Detection detection = {.offset = at};
    if (slice_equal(root, "EtherCATConfig")) {
        detection.other = "an EtherCAT network configuration (ENI), not an ESI";
    } else if (slice_starts_nocase(root, "EtherCAT")) {
        detection.format = FORMAT_ESI;
    } else if (slice_equal(root, "ISO15745Profile")) {
        detection.other = "a PROFINET GSDML file, not a PROFIBUS GSD";
    } else if (slice_equal(root, "ISO15745ProfileContainer")) {
        detection.other = "an XDD or XDC file (CANopen or POWERLINK XML), not an EDS or ESI";
    } else if (root.length) {
        root.length = MIN(root.length, 80);
        const Bytes name = {(const uint8_t *)root.start, (uint32_t)root.length};
        detection.other = text_format(arena, "XML with the root element <%s>, not an ESI",
                                      encoding_bytes_as_text(arena, name));
    }
    return detection;
}

static Detection detect_lines(Slice text)
{
    for (size_t at = 0; at < text.length; at = skip_past(text, at, "\n")) {
        at += strspn(text.start + at, " \t");
        for (size_t i = 0; i < COUNT_OF(line_signs); i++) {
            if (slice_starts_nocase(slice_skip(text, at), line_signs[i].text)) {
                return (Detection){line_signs[i].format, line_signs[i].other, at};
            }
        }
    }
    return (Detection){0};
}

Detection detect_format(Arena *arena, Slice text)
{
    const Slice content = slice_trim(text);
    if (content.length > 1 && content.start[0] == '<' &&
        (is_letter(content.start[1]) || strchr("?!_", content.start[1]))) {
        return detect_xml(arena, text);
    }
    return detect_lines(text);
}
