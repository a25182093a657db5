#include "cli/sii/build.h"

#include "base/path.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/findings.h"
#include "cli/outputs.h"
#include "emit/sii/file.h"
#include "parser/sii/reader.h"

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

static Status write_image(const Arguments *arguments, const Loaded *loaded, Bytes image)
{
    const char *path = argument_value(arguments, "--output", NULL);
    const char *format = output_format(arguments, path);
    Buffer file = {.arena = arguments->arena};
    if (text_equal(format, "hex")) {
        sii_write_intel_hex(&file, image);
    } else if (text_equal(format, "c")) {
        sii_write_c(&file, image, argument_value(arguments, "--name", "sii_image"),
                    loaded->device->name, text_equal_nocase(path_extension(path), "h"));
    } else {
        buffer_add(&file, image.data, image.size);
    }
    return write_output(arguments, &loaded->input->sources, &file);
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

Status build_image(const Arguments *arguments, const Loaded *loaded, SiiOptions chosen)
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
    return write_image(arguments, loaded, built.image);
}
