#include "tests/support/exercise.h"

#include "check/check.h"
#include "check/diff/diff.h"
#include "check/policy/suppression.h"
#include "check/sii/build.h"
#include "emit/custom/device_data.h"
#include "emit/decoded.h"
#include "emit/doc/doc.h"
#include "emit/dump.h"
#include "emit/escape.h"
#include "emit/report/report.h"
#include "emit/show/show.h"
#include "emit/sii/print.h"
#include "model/sii_image.h"
#include "parser/eds/reader.h"
#include "parser/esi/reader.h"
#include "parser/gsd/reader.h"
#include "parser/overlay/overlay.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *text)
{
    if (!holds) {
        fprintf(stderr, "does not hold: %s\n", text);
        abort();
    }
}

/* Whatever the file held, output is UTF-8 that cannot steer a terminal. Empties the buffer. */
static void require_text(Buffer *out)
{
    for (Slice rest = buffer_slice(out); rest.length;) {
        const uint32_t point = utf8_next(&rest);
        REQUIRE(point != UTF8_INVALID);
        REQUIRE((point >= ' ' && (point < 0x7F || point >= 0xA0)) || point == '\n' ||
                point == '\t');
    }
    out->length = 0;
}

static bool always(const Rule *rule, const void *context)
{
    return true;
}

static void report(Input *input, size_t variety)
{
    static const char *const formats[] = {"text", "json", "sarif", "junit", "github", "html"};
    uint64_t suppressed = 0;
    const FindingList findings =
        findings_unsuppressed(input, (RulesRun){always, NULL}, &suppressed);
    const FileReport file = {"input", &input->sources, &findings, NULL};
    Buffer out = {.arena = input->arena};
    report_format_find(formats[variety % COUNT_OF(formats)])->file(&out, &file, &(ReportStyle){0});
    require_text(&out);
}

static Generation generation_for(Input *input, const Device *device)
{
    return (Generation){.arena = input->arena,
                        .sources = &input->sources,
                        .diagnostics = &input->diagnostics,
                        .description = &input->description,
                        .device = device,
                        .modules = device->modules,
                        .source_name = "input",
                        .prefix = "p",
                        .for_device = true,
                        .for_master = true};
}

static void generate(Input *input, const Device *device)
{
    static const char *const targets[] = {"native", "canopennode", "soes"};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        Generation generation = generation_for(input, device);
        const char *refusal = target_run(target_find(targets[i]), &generation);
        REQUIRE(!refusal || (i > 0 && !strstr(refusal, ".mustache")));
        VEC_EACH (const OutputFile, file, generation.files) {
            for (size_t at = 0; at < file->content.length; at++) {
                const char c = file->content.start[at];
                REQUIRE((c >= ' ' && c <= '~') || c == '\n');
            }
        }
    }
}

/* The generated packer writes the defaults of the fields, and must get the default block. */
static void require_settled(Arena *arena, const Block *block)
{
    if (!block->defaults.size) {
        return;
    }
    uint8_t *bytes = arena_copy(arena, block->defaults.data, block->size);
    VEC_EACH (const Field, field, block->fields) {
        REQUIRE(field_end(field) <= block->size);
        if (field_is_settable(field)) {
            field_write(field, &field->default_value, bytes);
        }
    }
    REQUIRE(memcmp(bytes, block->defaults.data, block->size) == 0);
}

static void build_image(Input *input, const Device *device)
{
    if (device->ethercat) {
        const SiiBuild build =
            sii_build(input->arena, &input->description, device, (SiiOptions){0});
        REQUIRE(build.image.data || build.defects.count);
        if (!build.defects.count && !value_present(&device->ethercat->eeprom.image)) {
            const SiiReading reading = sii_read(input->arena, build.image);
            REQUIRE(!reading.problems.count);
            REQUIRE(!sii_compare(input->arena, &reading.content, device, &(SiiOptions){0})
                         .difference_count);
        }
    }
}

static void require_equal_to_itself(Input *input)
{
    const DiffSide side = {.description = &input->description};
    const Diff diff = diff_descriptions(input->arena, side, side);
    REQUIRE(!diff.changes.count);
}

static void use_model(Input *input, size_t variety)
{
    const Description *description = &input->description;
    Buffer out = {.arena = input->arena};
    check_profiles(input, NULL);
    report(input, variety);
    dump_description(&out, description, NULL, variety % 2 ? 127 : 0);
    show_contents(&out, description);
    if (description->devices.count) {
        const Device *device = &description->devices.items[variety % description->devices.count];
        require_settled(input->arena, &device->parameters);
        VEC_EACH (Module *const, module, device->modules) {
            require_settled(input->arena, &(*module)->parameters);
        }
        show_device(&out, description, device, 0);
        doc_write(&out, variety % 2 ? &html_sheet : &markdown_sheet,
                  &(SheetSubject){.description = description, .device = device, .file_name = "f"});
        generate(input, device);
        build_image(input, device);
        require_equal_to_itself(input);
    }
    require_text(&out);
}

/* Detection could give the bytes to another reader, or to none. */
static void read_as(Format format, void (*read)(Input *, Source *), Slice bytes)
{
    Input *input = input_new(NULL);
    input->checks_structure = true;
    if (bytes.length % 8) {
        input->description.format = format;
        read(input, source_from_bytes(&input->sources, "samples/none/input", bytes));
    } else {
        input_read_bytes(input, "samples/none/input", bytes);
    }
    input->diagnostics.scope = NULL;
    check_input(input, NULL, 0);
    use_model(input, bytes.length / 8);
    input_free(input);
}

static void gsd(Slice bytes)
{
    read_as(FORMAT_GSD, gsd_read, bytes);
}

static void eds(Slice bytes)
{
    read_as(FORMAT_EDS, eds_read, bytes);
}

static void esi(Slice bytes)
{
    read_as(FORMAT_ESI, esi_read, bytes);
}

static const char *const samples[][2] = {
    {"samples/am58/am58.gse", "samples/am58/am58.yaml"},
    {"samples/xac77/xac77.gsd", "samples/xac77/xac77.yaml"},
    {"tests/gen/inputs/rack.gsd", "tests/gen/inputs/rack.yaml"},
    {"samples/sfa/sfa.eds", "samples/sfa/sfa.yaml"},
    {"samples/ex58/ex58.xml", "samples/ex58/ex58.yaml"},
    {"tests/decode/station.gsd", NULL},
};

static Input *sample(size_t variety, bool with_overlay)
{
    const char *const *paths = samples[variety % COUNT_OF(samples)];
    const char *failure = NULL;
    Input *input = input_new(NULL);
    REQUIRE(!input_read_file(input, paths[0]));
    if (with_overlay && paths[1]) {
        REQUIRE(overlay_apply(input, source_load(&input->sources, paths[1], &failure)));
    }
    return input;
}

static void overlay(Slice bytes)
{
    for (size_t i = 0; i < COUNT_OF(samples) && samples[i][1]; i++) {
        Input *input = sample(i, false);
        const bool applies =
            overlay_apply(input, source_from_bytes(&input->sources, "overlay", bytes));
        const bool is_yaml =
            applies ||
            !text_equal(input->diagnostics.list.items[input->diagnostics.list.count - 1]->rule,
                        "yaml-syntax");
        if (applies) {
            use_model(input, bytes.length);
        } else {
            report(input, bytes.length);
        }
        input_free(input);
        if (!is_yaml) {
            break;
        }
    }
}

static void template(Slice bytes)
{
    Input *input = sample(bytes.length % 4, true);
    Generation generation = generation_for(input, input->description.devices.items);
    TemplateSet *set = template_set_new(&input->sources);
    Buffer out = {.arena = input->arena};
    template_set_add(set, "_row", source_from_bytes(&input->sources, "_row", bytes));
    const char *fault =
        template_expand(set, "_row", device_data(&generation), escape_c_comment, &out);
    REQUIRE(!fault || !out.length);
    input_free(input);
}

static void decode(Arena *arena, const Device *device, Hex hex, size_t variety)
{
    for (TelegramKind kind = 0; kind < TELEGRAM_KIND_COUNT; kind++) {
        if (telegram_suits(device, kind)) {
            const DecodeRequest request = {
                .device = device, .kind = kind, .hex = hex, .direction = variety % 2};
            const Decoded decoded = telegram_decode(arena, &request);
            Buffer out = {.arena = arena};
            decoded_json(&out, &decoded);
            decoded_text(&out, &decoded);
            require_text(&out);
        }
    }
}

/* The first byte picks the device; the rest is hex, or failing that the telegram itself. */
static void telegram(Slice bytes)
{
    const size_t variety = bytes.length ? (uint8_t)bytes.start[0] : 0;
    const Slice rest = slice_skip(bytes, 1);
    Input *input = sample(variety, true);
    HexPiece piece = {.bytes = {(const uint8_t *)rest.start, (uint32_t)rest.length}};
    Hex hex;
    HexFault fault;
    if (!hex_parse(input->arena, rest, &hex, &fault)) {
        hex = (Hex){piece.bytes, {&piece, 1, 1}};
    }
    if (hex.bytes.size) {
        decode(input->arena, input->description.devices.items, hex, variety / 8);
    }
    input_free(input);
}

static void sii(Slice bytes)
{
    Input *input = input_new(NULL);
    REQUIRE(!input_read_file(input, "tests/rules/base/device.xml"));
    Buffer out = {.arena = input->arena};
    (void)sii_is_image(input->arena, bytes);
    const SiiReading reading = sii_read_file(input->arena, bytes);
    sii_print_text(&out, &reading);
    sii_print_json(&out, &reading);
    if (reading.bytes.size >= SII_HEADER_SIZE) {
        const Device *device = input->description.devices.items;
        const SiiVerdict verdict = {
            &input->sources, device, "image", &reading,
            sii_compare(input->arena, &reading.content, device, &(SiiOptions){0})};
        sii_verdict_text(&out, &verdict);
        sii_verdict_json(&out, &verdict);
    }
    require_text(&out);
    input_free(input);
}

const Exercise exercises[] = {
    {"gsd", gsd, "samples/*/*.gs[de] tests/*/*/*.gsd tests/decode/*.gsd"},
    {"eds", eds, "samples/*/*.eds tests/*/*/*.eds tests/*/*/*.dcf"},
    {"esi", esi, "samples/*/*.xml tests/*/*/*.xml"},
    {"sii", sii, "tests/fuzz/images/*"},
    {"overlay", overlay, "samples/*/*.yaml tests/gen/inputs/*.yaml"},
    {"template", template, "samples/templates/*"},
    {"telegram", telegram, "tests/fuzz/telegrams/*"},
    {0},
};
