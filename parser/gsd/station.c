/* Scalar keywords, the plain blocks that group them, and the station's identity. */
#include "parser/gsd/state.h"

enum {
    /* More than the standard has keywords. It keeps the search for a repeated name short. */
    MOST_FREE_PROPERTIES = 400
};

/* A keyword's properties all point at its one name, so no text has to be compared. */
static const Property *find_earlier(const PropertyList *properties, const char *name)
{
    VEC_EACH (const Property, property, *properties) {
        if (property->name == name) {
            return property;
        }
    }
    return NULL;
}

static void add_property(GsdReader *reader, const GsdFrame *frame, Property property)
{
    const bool may_repeat = !(frame->place & (GSD_IN_STATION | GSD_IN_MODULE));
    const Property *first = may_repeat ? NULL : find_earlier(frame->properties, property.name);
    if (!first) {
        VEC_APPEND(reader->arena, *frame->properties, property);
        return;
    }
    /* In a block where it does not belong, the line draws a finding already. */
    const bool differs = !value_equal(&first->number, &property.number);
    const bool is_undefined = differs && reader->line.keyword->shapes_bytes;
    if (frame != &reader->frames[reader->depth] && !is_undefined) {
        return;
    }
    const Diagnostic *repeat =
        gsd_repeated_keyword(reader, property.name, property.span, first->span);
    if (is_undefined) {
        gsd_lose_line(reader, reader->line.keyword, repeat);
    }
}

void gsd_take_property(GsdReader *reader, GsdFrame *frame)
{
    const GsdLine *line = &reader->line;
    const GsdKeyword *keyword = line->keyword;
    if (keyword->shape == GSD_SHAPE_TEXT) {
        if (line->text) {
            add_property(reader, frame, (Property){keyword->name, line->text, .span = line->span});
        }
    } else if (value_present(&line->number)) {
        add_property(reader, frame, (Property){keyword->name, NULL, line->number, line->span});
        if (keyword->shape == GSD_SHAPE_FAMILY && line->text && !line->fault) {
            reader->device->profibus->subfamilies = line->text + 1;
        }
    }
}

void gsd_add_free_property(GsdReader *reader, PropertyList *properties, Property property)
{
    if (properties->count < MOST_FREE_PROPERTIES && !property_find(properties, property.name)) {
        VEC_APPEND(reader->arena, *properties, property);
    }
}

void gsd_open_group(GsdReader *reader, GsdFrame *frame)
{
    const GsdLine *line = &reader->line;
    PropertyGroupList *groups = line->keyword->places == GSD_IN_MODULE
                                    ? &frame->module->profibus->groups
                                    : &reader->device->profibus->groups;
    PropertyGroup *group = VEC_PUSH(reader->arena, *groups);
    *group = (PropertyGroup){line->keyword->name, line->number, .span = line->span};
    frame->properties = &group->properties;
}

void gsd_finish_station(GsdReader *reader, Description *description)
{
    Device *device = reader->device;
    const PropertyList *properties = &device->properties;
    description->vendor_name = property_text(properties, "Vendor_Name");
    device->name = property_text(properties, "Model_Name");
    device->title = property_text(properties, "Info_Text");
    device->profibus->is_master = property_number(properties, "Station_Type", 0) == 1;
    device->profibus->is_modular = property_number(properties, "Modular_Station", 0) != 0;
    const Property *revision = property_find(properties, "Revision_Number");
    if (revision) {
        device->revision = revision->number;
    }
    const Property *ident = property_find(properties, "Ident_Number");
    const GsdKeyword *keyword = map_get(&reader->keywords, slice_of("Ident_Number"));
    if (ident) {
        device->product_code = ident->number;
    } else if (!reader->keyword_seen[keyword - gsd_keywords]) {
        Diagnostic *missing =
            diag_report(reader->sink, "missing-ident-number", device->span, NULL,
                        "the file gives no Ident_Number, which every Set_Prm telegram carries");
        diag_help(reader->sink, missing, "add Ident_Number = 0x.... with the device's number");
        VEC_APPEND(reader->arena, device->defects, missing);
    }
}
