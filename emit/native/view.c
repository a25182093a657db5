#include "emit/native/view.h"

#include "emit/c/literal.h"
#include "emit/native/choices.h"
#include "model/constraint.h"

void view_name(const View *view, Data *data, const char *stem)
{
    data_format(data, "name", "%s_%s", view->generation->prefix, stem);
    data_format(data, "NAME", "%s_%s", view->macro_prefix, text_upper(view->arena, stem));
}

const char *view_field_words(const View *view, const Field *field, const char *fallback)
{
    return c_words(view->arena, field->name, fallback);
}

void view_member_type(View *view, Data *member, const Field *field)
{
    const uint32_t length = c_array_length(field);
    data_text(member, "type", c_type(field));
    data_text(member, "extent", length ? text_format(view->arena, "[%u]", length) : "");
    view->helpers.doubles = view->helpers.doubles || text_equal(c_type(field), "double");
}

const char *view_describe(View *view, const Field *field)
{
    Buffer text = {.arena = view->arena};
    const Slice name = slice_trim(slice_of(field->name));
    buffer_add(&text, name.start, name.length);
    if (field_is_restricted(view->arena, field)) {
        buffer_format(&text, ": %s", field_ranges_text(view->arena, field));
    }
    const char *choices = choices_enum(view, field);
    if (choices) {
        buffer_format(&text, "; see %s_%s", view->generation->prefix, choices);
    }
    return buffer_string(&text);
}

const char *view_convert_real(View *view, const Field *field, bool to_bits, const char *operand)
{
    view->helpers.real_conversions[field->bit_size == 64][to_bits] = true;
    return text_format(view->arena, "real%u_%s_bits(%s)", field->bit_size, to_bits ? "to" : "from",
                       operand);
}

const char *view_number(View *view, const Field *field, const Value *value)
{
    const char *literal = c_number(view->arena, field, value);
    return literal ? literal
                   : view_convert_real(view, field, false,
                                       c_hex(view->arena, value_bits(value, field->bit_size)));
}
