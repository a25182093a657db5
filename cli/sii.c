#include "base/file.h"
#include "base/identifier.h"
#include "base/output.h"
#include "check/sii/build.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/load.h"
#include "emit/sii/file.h"
#include "emit/sii/print.h"

enum {
    MOST_DEVICES_LISTED = 8
};

static const Option options[] = {
    {"--output", "-o", "IMAGE", "build the device's image", false},
    {"--verify", NULL, "IMAGE", "compare an image with the ESI", false},
    {"--format", NULL, "bin|hex|c|text|json",
     "the first three are for -o; by default, by its extension", false},
    {"--no-pdos", NULL, NULL, "leave the PDO categories out", false},
    {"--language", NULL, "LCID", "of the names, such as 1031 for German; 1033 by default", false},
    {"--serial", NULL, "N", "the unit's serial number", false},
    {"--alias", NULL, "N", "the unit's station alias", false},
    {"--size", NULL, "BYTES", "of the chip, in place of the ESI's ByteSize", false},
    {"--name", NULL, "NAME", "of the C array; sii_image by default", false},
    {"--keep-going", NULL, NULL, "warn of a defect and use its fallback, rather than stop", false},
    {0},
};

static bool read_value(const Arguments *arguments, const char *name, uint32_t high, Value *value)
{
    uint32_t number = 0;
    const bool is_valid = argument_number(arguments, name, 0, high, &number);
    *value = argument_given(arguments, name) ? value_of_unsigned(number, (Span){0}) : (Value){0};
    return is_valid;
}

static bool read_options(const Arguments *arguments, SiiOptions *chosen)
{
    *chosen = (SiiOptions){.left_out = argument_given(arguments, "--no-pdos") ? SII_PDO_PARTS : 0};
    if (!read_value(arguments, "--size", SII_LARGEST_CHIP, &chosen->byte_size)) {
        return false;
    }
    if (!sii_is_chip_size(value_u32(&chosen->byte_size, SII_SIZE_UNIT))) {
        usage_error(arguments, "--size takes a multiple of %d, such as 2048", SII_SIZE_UNIT);
        return false;
    }
    return argument_number(arguments, "--language", 1, UINT16_MAX, &chosen->locale) &&
           read_value(arguments, "--serial", UINT32_MAX, &chosen->serial_number) &&
           read_value(arguments, "--alias", UINT16_MAX, &chosen->alias);
}

static bool wants_json(const Arguments *arguments)
{
    return text_equal(argument_value(arguments, "--format", NULL), "json");
}

/* `advice` is for a file that is no image. */
static Status load_image(const Arguments *arguments, const char *path, const char *advice,
                         SiiReading *reading)
{
    Buffer file = {.arena = arguments->arena};
    const char *failure = file_read(path, &file);
    if (failure) {
        return fail(arguments, STATUS_TROUBLE, "cannot read %s: %s", path, failure);
    }
    if (!sii_is_image(arguments->arena, buffer_slice(&file))) {
        return usage_error(arguments, "%s is text, and no binary or Intel HEX image; %s", path,
                           advice);
    }
    *reading = sii_read_file(arguments->arena, buffer_slice(&file));
    return STATUS_OK;
}

static Status print_problems(const Arguments *arguments, const char *path,
                             const SiiReading *reading)
{
    VEC_EACH (const SiiProblem, problem, reading->problems) {
        if (problem->line) {
            fail(arguments, STATUS_BAD_INPUT, "%s:%u: %s", path, problem->line, problem->message);
        } else {
            fail(arguments, STATUS_BAD_INPUT, "%s: offset 0x%04X: %s", path, problem->offset,
                 problem->message);
        }
    }
    return reading->problems.count ? STATUS_BAD_INPUT : STATUS_OK;
}

static Status print_image(const Arguments *arguments, const char *path)
{
    SiiReading reading = {0};
    const Status status =
        load_image(arguments, path, "an ESI needs -o IMAGE or --verify IMAGE", &reading);
    if (status != STATUS_OK) {
        return status;
    }
    Buffer text = {.arena = arguments->arena};
    (wants_json(arguments) ? sii_print_json : sii_print_text)(&text, &reading);
    print_buffer(stdout, &text);
    return print_problems(arguments, path, &reading);
}

static Status require_esi(const Arguments *arguments, const Loaded *loaded)
{
    const Description *description = &loaded->input->description;
    if (description->format == FORMAT_ESI && description->devices.count) {
        return STATUS_OK;
    }
    print_reading_faults(arguments, loaded);
    return fail(arguments, STATUS_BAD_INPUT, "%s describes no EtherCAT device",
                arguments->operands.items[0]);
}

static const char *output_format(const Arguments *arguments, const char *path)
{
    static const char *const by_extension[][2] = {
        {"hex", "hex"}, {"ihex", "hex"}, {"ihx", "hex"}, {"c", "c"}, {"h", "c"}};
    const char *format = "bin";
    for (size_t i = 0; i < COUNT_OF(by_extension); i++) {
        if (text_equal_nocase(path_extension(path), by_extension[i][0])) {
            format = by_extension[i][1];
        }
    }
    return argument_value(arguments, "--format", format);
}

static Status write_image(const Arguments *arguments, const Device *device, Bytes image)
{
    const char *path = argument_value(arguments, "--output", NULL);
    const char *format = output_format(arguments, path);
    Buffer file = {.arena = arguments->arena};
    if (text_equal(format, "hex")) {
        sii_write_intel_hex(&file, image);
    } else if (text_equal(format, "c")) {
        sii_write_c(&file, image, argument_value(arguments, "--name", "sii_image"), device->name,
                    text_equal_nocase(path_extension(path), "h"));
    } else {
        buffer_add(&file, image.data, image.size);
    }
    const char *failure = output_write_one(arguments->arena, path, buffer_slice(&file));
    return failure ? fail(arguments, STATUS_TROUBLE, "%s", failure) : STATUS_OK;
}

/* Says what the user might not expect of an image that is otherwise sound. */
static void remark_on(const Arguments *arguments, const Device *device, Bytes image)
{
    const Eeprom *eeprom = &device->ethercat->eeprom;
    const SiiContent content = sii_read(arguments->arena, image).content;
    if (value_present(&eeprom->image)) {
        return;
    }
    if (!value_present(&eeprom->byte_size) && !argument_given(arguments, "--size")) {
        warn(arguments, "the ESI gives no ByteSize, so the image is for a chip of %u bytes",
             image.size);
    }
    if (device->pdos.count && !content.parts[SII_TX_PDOS].count &&
        !content.parts[SII_RX_PDOS].count) {
        if (!(device->ethercat->mailbox.protocols & (PROTOCOL_COE | PROTOCOL_SOE))) {
            warn(arguments, "the image has no PDOs and the device neither CoE nor SoE, so a master "
                            "needs the ESI to learn them");
        } else if (!argument_given(arguments, "--no-pdos")) {
            warn(arguments, "the PDO categories are left out");
        }
    }
}

static Status build(const Arguments *arguments, const Loaded *loaded, SiiOptions chosen)
{
    const Device *device = loaded->device;
    if (value_present(&device->ethercat->eeprom.image) && (chosen.left_out || chosen.locale)) {
        return usage_error(
            arguments,
            "--no-pdos and --language cannot change the finished image that the ESI gives as Data");
    }
    const SiiBuild built =
        sii_build(loaded->input->arena, &loaded->input->description, device, chosen);
    if (!built.image.data) {
        FindingList errors = {0};
        for (uint32_t i = 0; i < built.defects.count; i++) {
            Finding finding = finding_of(built.defects.items[i]);
            finding.severity = SEVERITY_ERROR;
            VEC_APPEND(arguments->arena, errors, finding);
        }
        print_findings(arguments, loaded->input, &errors);
        return fail(arguments, STATUS_BAD_INPUT,
                    "no fallback gives a usable image, so there is none");
    }
    const Status status = print_defects(arguments, loaded, &built.defects);
    if (status != STATUS_OK) {
        return status;
    }
    remark_on(arguments, device, built.image);
    return write_image(arguments, device, built.image);
}

static Status choose_by_identity(const Arguments *arguments, Loaded *loaded, const SiiValue *header)
{
    const Description *description = &loaded->input->description;
    const uint32_t product = header[SII_HEADER_PRODUCT].number,
                   revision = header[SII_HEADER_REVISION].number;
    const char *identity = text_format(
        arguments->arena, "the image's product code 0x%08X and revision 0x%08X", product, revision);
    Buffer fitting = {.arena = arguments->arena};
    uint32_t count = 0;
    for (uint32_t i = 0; i < description->devices.count; i++) {
        Device *device = &description->devices.items[i];
        if (value_u32(&device->product_code, 0) != product ||
            value_u32(&device->revision, 0) != revision) {
            continue;
        }
        loaded->device = device;
        if (++count <= MOST_DEVICES_LISTED) {
            buffer_format(&fitting, "%s#%u %s", count > 1 ? ", " : "", i,
                          device->name ? device->name : "");
        }
    }
    if (count > 1) {
        return fail(arguments, STATUS_TROUBLE, "%u devices have %s (%s); choose one with --device",
                    count, identity, buffer_string(&fitting));
    }
    if (!count && description->devices.count > 1) {
        return fail(arguments, STATUS_BAD_INPUT,
                    "none of the %u devices has %s; --device compares it with one anyway",
                    description->devices.count, identity);
    }
    if (!count) {
        note(arguments, "the file's only device does not have %s", identity);
        loaded->device = description->devices.items;
    }
    return STATUS_OK;
}

static Status verify(const Arguments *arguments, Loaded *loaded, SiiOptions chosen)
{
    const char *path = argument_value(arguments, "--verify", NULL);
    Input *input = loaded->input;
    SiiReading reading = {0};
    Status status = load_image(arguments, path, "--verify takes the image", &reading);
    if (status != STATUS_OK) {
        return status;
    }
    const Status soundness = print_problems(arguments, path, &reading);
    const SiiRecordList *parts = reading.content.parts;
    if (!parts[SII_HEADER].count) {
        return STATUS_BAD_INPUT;
    }
    status = loaded->device
                 ? STATUS_OK
                 : choose_by_identity(arguments, loaded, parts[SII_HEADER].items[0].values);
    if (status != STATUS_OK) {
        return status;
    }
    const Device *device = loaded->device;
    const DiagnosticList defects =
        sii_reading_defects(input->arena, &input->description, device,
                            parts[SII_TX_PDOS].count || parts[SII_RX_PDOS].count);
    status = defects.count ? print_defects(arguments, loaded, &defects) : STATUS_OK;
    if (status != STATUS_OK) {
        return status;
    }
    const SiiVerdict verdict = {&input->sources, device, path, &reading,
                                sii_compare(input->arena, &reading.content, device, &chosen)};
    Buffer text = {.arena = input->arena};
    (wants_json(arguments) ? sii_verdict_json : sii_verdict_text)(&text, &verdict);
    print_buffer(stdout, &text);
    return verdict.comparison.difference_count ? STATUS_BAD_INPUT : soundness;
}

static Status check_usage(const Arguments *arguments, const char *output, bool verifies)
{
    static const struct {
        const char *name;
        bool suits_verify;
    } for_building[] = {{"--no-pdos", false},  {"--language", false}, {"--name", false},
                        {"--serial", true},    {"--size", true},      {"--alias", true},
                        {"--keep-going", true}};
    if (output && verifies) {
        return usage_error(arguments, "give either -o or --verify");
    }
    for (size_t i = 0; i < COUNT_OF(for_building) && !output; i++) {
        const bool suits_verify = for_building[i].suits_verify;
        if (argument_given(arguments, for_building[i].name) && !(verifies && suits_verify)) {
            return usage_error(arguments, "%s is only for -o%s", for_building[i].name,
                               suits_verify ? " and --verify" : "");
        }
    }
    const char *format = argument_value(arguments, "--format", NULL);
    const bool is_report = text_equal(format, "text") || text_equal(format, "json");
    if (format && is_report == (output != NULL)) {
        return usage_error(arguments, "--format %s is %s for -o", format, output ? "not" : "only");
    }
    const char *name = argument_value(arguments, "--name", NULL);
    if (name && (!c_is_identifier(name) || c_is_reserved(name))) {
        return usage_error(arguments, "--name takes a C identifier, not '%s'", name);
    }
    const char *target = output ? path_resolve(arguments->arena, output) : NULL;
    if (target &&
        text_equal(target, path_resolve(arguments->arena, arguments->operands.items[0]))) {
        return usage_error(arguments, "-o names the ESI itself");
    }
    return STATUS_OK;
}

static Status run(const Arguments *arguments)
{
    const char *path = arguments->operands.items[0];
    const char *output = argument_value(arguments, "--output", NULL);
    const bool verifies = argument_given(arguments, "--verify");
    SiiOptions chosen;
    if (check_usage(arguments, output, verifies) != STATUS_OK ||
        !read_options(arguments, &chosen)) {
        return STATUS_TROUBLE;
    }
    if (!output && !verifies) {
        return print_image(arguments, path);
    }
    Loaded loaded;
    Status status =
        load_description(arguments, path, output ? ONE_DEVICE : ONE_OF_DEVICES, &loaded);
    if (status == STATUS_OK) {
        status = require_esi(arguments, &loaded);
    }
    if (status == STATUS_OK) {
        status = output ? build(arguments, &loaded, chosen) : verify(arguments, &loaded, chosen);
    }
    input_free(loaded.input);
    return status;
}

const Command sii_command = {
    .name = "sii",
    .operands = "ESI -o IMAGE | ESI --verify IMAGE | IMAGE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Build, compare or print an EtherCAT EEPROM image",
    .options = options,
    .examples = "fieldc sii samples/ex58/ex58.xml --device EM58 -o build/em58.bin\n"
                "fieldc sii samples/ex58/ex58.xml --verify build/em58.bin\n"
                "fieldc sii build/em58.bin\n",
    .run = run,
};
