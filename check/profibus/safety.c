/* The checksums of PROFIsafe modules. */
#include "check/profibus/topics.h"

#include "model/safety.h"

static void check_parameter_crc(const GsdChecker *gsd, const Module *module, const Field *checksum)
{
    const uint32_t stated = value_u32(&checksum->default_value, 0);
    const uint16_t computed =
        safety_parameter_crc(checksum, module->profibus->safety->defaults.data);
    if (stated != computed) {
        Diagnostic *wrong =
            diag_report(gsd->sink, "f-parameter-crc", checksum->default_value.span,
                        gsd_owner_subject(gsd->arena, module),
                        "the default of F_Par_CRC is %" PRIu32 ", but the other defaults give %d",
                        stated, computed);
        diag_relate(gsd->sink, wrong, checksum->span, "the module uses it here");
        diag_help(gsd->sink, wrong, "if the other defaults are right, write %d", computed);
    }
}

static void check_description_crc(const GsdChecker *gsd, const Module *module)
{
    const Block *block = module->profibus->safety;
    const Property *stated = property_find(&module->properties, "F_ParamDescCRC");
    stated = stated ? stated : gsd_property(gsd, "F_ParamDescCRC");
    if (!stated) {
        Diagnostic *missing =
            diag_report(gsd->sink, "missing-feature-keyword", block->span,
                        gsd_owner_subject(gsd->arena, module),
                        "F parameters call for F_ParamDescCRC, but the module lacks it");
        diag_help(gsd->sink, missing, "add F_ParamDescCRC = 0x%04X",
                  safety_description_crc(block, false));
        return;
    }
    const uint16_t computed = safety_description_crc(block, false);
    if (gsd_number(stated) != computed &&
        gsd_number(stated) != safety_description_crc(block, true)) {
        Diagnostic *wrong =
            diag_report(gsd->sink, "f-description-crc", stated->number.span,
                        gsd_owner_subject(gsd->arena, module),
                        "F_ParamDescCRC is 0x%04" PRIX32 ", but the F parameters give 0x%04X",
                        gsd_number(stated), computed);
        VEC_EACH (const Field, field, block->fields) {
            diag_relate(gsd->sink, wrong, gsd_definition_of(field)->type_span, "it covers \"%s\"",
                        field->name);
        }
        diag_help(gsd->sink, wrong,
                  "undo the change to the F parameters, or have the CRC made anew");
    }
}

static void check_module(const GsdChecker *gsd, const Module *module)
{
    const Field *checksum = NULL;
    VEC_EACH (const Field, field, module->profibus->safety->fields) {
        if (field->defect || !safety_covers(field)) {
            return;
        }
        checksum = field->flags & FIELD_CHECKSUM ? field : checksum;
    }
    if (checksum) {
        check_parameter_crc(gsd, module, checksum);
    }
    check_description_crc(gsd, module);
}

void check_gsd_safety(const GsdChecker *gsd)
{
    VEC_EACH (Module *const, module, gsd->device->modules) {
        const Block *block = (*module)->profibus->safety;
        if (block && block->fields.count && !block->defect) {
            check_module(gsd, *module);
        }
    }
}
