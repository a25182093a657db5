#include "parser/overlay/parts.h"

#include "base/bounds.h"
#include "base/identifier.h"
#include "model/constraint.h"

#include <string.h>

void overlay_conflict(DiagSink *sink, const YamlNode *node, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    diag_report(sink, "overlay-conflict", node->span, NULL, "%s",
                text_vformat(sink->arena, format, args));
    va_end(args);
}

bool overlay_expect_section(DiagSink *sink, const YamlNode *node, uint64_t candidates)
{
    if (!yaml_expect_map(sink, node, NULL)) {
        return false;
    }
    if (candidates * node->weight > BOUND_OVERLAY_COMPARISONS) {
        diag_report(sink, "limit-exceeded", node->span, NULL,
                    "matching these entries to the description takes more than %u comparisons",
                    BOUND_OVERLAY_COMPARISONS);
        return false;
    }
    return true;
}

const char *overlay_name(DiagSink *sink, const YamlNode *node)
{
    const char *name = yaml_expect_text(sink, node);
    if (!name || (c_is_identifier(name) && !c_is_reserved(name))) {
        return name;
    }
    Diagnostic *fault = diag_report(sink, "yaml-content", node->span, NULL,
                                    "'%s' cannot be a name in C or C++", name);
    diag_help(sink, fault, "use letters, digits and '_', such as '%s'",
              c_standalone(sink->arena, c_words(sink->arena, name, "value")));
    return NULL;
}

void overlay_claim(DiagSink *sink, Map *names, const Field *field)
{
    const char *alias = field_alias(field);
    const Field *earlier = alias ? map_add(names, slice_of(alias), field) : NULL;
    if (earlier) {
        Diagnostic *fault = diag_report(sink, "overlay-conflict", field->detail->span, NULL,
                                        "the name '%s' is given to two things", alias);
        diag_relate(sink, fault, earlier->detail->span, "it is also given here");
    }
}

FieldDetail *overlay_detail(Arena *arena, Field *field, const YamlNode *node)
{
    FieldDetail *detail = ARENA_NEW(arena, FieldDetail);
    *detail = field->detail ? *field->detail : *detail;
    detail->span = node->span;
    field->detail = detail;
    return detail;
}

bool overlay_range(DiagSink *sink, const YamlNode *node, Range *range)
{
    const char *text = yaml_expect_text(sink, node);
    if (!text) {
        return false;
    }
    const char *dots = strstr(text, "..");
    Integer low;
    Integer high;
    if (!parse_integer(slice_trim((Slice){text, dots ? (size_t)(dots - text) : strlen(text)}),
                       &low) ||
        !parse_integer(slice_trim(slice_of(dots ? dots + 2 : text)), &high) ||
        integer_compare(low, high) > 0) {
        diag_report(sink, "yaml-content", node->span, NULL,
                    "expected a number or LOW..HIGH, found '%s'", text);
        return false;
    }
    *range = (Range){value_of_integer(low, node->span), value_of_integer(high, node->span)};
    return true;
}

/* An overlay narrows what the file allows, and never widens it. */
static bool is_within_file(DiagSink *sink, const Field *field, const YamlNode *node,
                           const Value *value)
{
    if (field_judge(sink->arena, field, value, 1) == VERDICT_ACCEPTED) {
        return true;
    }
    overlay_conflict(sink, node, "%s takes %s, which %s is not within", field_label(field),
                     field_ranges_text(sink->arena, field),
                     field_value_text(sink->arena, field, value));
    return false;
}

static void read_limit(DiagSink *sink, const Field *field, const YamlNode *node, Value *limit)
{
    Value value;
    Integer integer;
    double real;
    if (!node) {
        return;
    }
    if (field->type->kind == KIND_REAL && parse_real(slice_of(node->text), &real)) {
        value = value_of_real(real, node->span);
    } else if (yaml_expect_integer(sink, node, &integer)) {
        value = value_of_integer(integer, node->span);
    } else {
        return;
    }
    *limit = is_within_file(sink, field, node, &value) ? value : *limit;
}

/* Both lists are ascending, with separate ranges. */
static RangeList intersection(Arena *arena, const RangeList *left, const RangeList *right)
{
    RangeList both = {0};
    for (uint32_t i = 0, j = 0; i < left->count && j < right->count;) {
        const Range *a = &left->items[i];
        const Range *b = &right->items[j];
        const bool a_ends_first = value_compare(&a->high, &b->high) < 0;
        const Range shared = {value_compare(&a->low, &b->low) > 0 ? a->low : b->low,
                              a_ends_first ? a->high : b->high};
        if (value_compare(&shared.low, &shared.high) <= 0) {
            VEC_APPEND(arena, both, shared);
        }
        i += a_ends_first;
        j += !a_ends_first;
    }
    return both;
}

/* What is both in the list and among the field's present values. */
static RangeList read_allowed(DiagSink *sink, const Field *field, const YamlNode *node)
{
    Arena *arena = sink->arena;
    Constraint listed = {0};
    VEC_EACH (const YamlItem, item, node->items) {
        Range range;
        if (overlay_range(sink, item->value, &range)) {
            VEC_APPEND(arena, listed.allowed, range);
        }
    }
    Field by_list = *field;
    by_list.constraint = &listed;
    const RangeList wanted = field_ranges(arena, &by_list);
    const RangeList present = field_ranges(arena, field);
    VEC_EACH (const Range, range, listed.allowed) {
        const YamlNode place = {.span = range->low.span};
        const bool holds = field_judge_in(field, &present, &range->low, 1) == VERDICT_ACCEPTED &&
                           field_judge_in(field, &present, &range->high, 1) == VERDICT_ACCEPTED;
        if (!holds && (!is_within_file(sink, field, &place, &range->low) ||
                       !is_within_file(sink, field, &place, &range->high))) {
            return present;
        }
    }
    return intersection(arena, &present, &wanted);
}

static const ChoiceList *read_choices(DiagSink *sink, const Field *field, const YamlNode *node)
{
    ChoiceList *choices = ARENA_NEW(sink->arena, ChoiceList);
    VEC_EACH (const YamlItem, item, node->items) {
        Choice choice = {.text = yaml_expect_text(sink, item->value), .span = item->key->span};
        if (yaml_expect_integer(sink, item->key, &choice.value) && choice.text) {
            const Value value = value_of_integer(choice.value, choice.span);
            is_within_file(sink, field, item->key, &value);
            VEC_APPEND(sink->arena, *choices, choice);
        }
    }
    return choices;
}

void overlay_refine(DiagSink *sink, Field *field, const YamlNode *spec)
{
    const YamlNode *min = yaml_member(spec, "min");
    const YamlNode *max = yaml_member(spec, "max");
    const YamlNode *allowed = yaml_member(spec, "allowed");
    const YamlNode *choices = yaml_member(spec, "choices");
    if (!min && !max && !allowed && !choices) {
        return;
    }
    if (!(allowed || choices ? data_type_is_integer(field->type)
                             : data_type_is_number(field->type))) {
        overlay_conflict(sink, spec, "%s is no %s, so it takes no limits or choices",
                         field_label(field), allowed || choices ? "integer" : "number");
        return;
    }
    Constraint *constraint = ARENA_NEW(sink->arena, Constraint);
    if (field->constraint && !field_limits_reversed(field)) {
        *constraint = *field->constraint;
    }
    read_limit(sink, field, min, &constraint->low);
    read_limit(sink, field, max, &constraint->high);
    if (allowed && yaml_expect_list(sink, allowed)) {
        constraint->allowed = read_allowed(sink, field, allowed);
    }
    if (choices && yaml_expect_map(sink, choices, NULL)) {
        constraint->choices = read_choices(sink, field, choices);
    }
    const Value *initial = &field->default_value;
    const bool was_accepted =
        value_present(initial) && field_judge(sink->arena, field, initial, 1) == VERDICT_ACCEPTED;
    field->constraint = constraint;
    if (field_limits_reversed(field)) {
        overlay_conflict(sink, spec, "min is above max");
    } else if (was_accepted && field_judge(sink->arena, field, initial, 1) != VERDICT_ACCEPTED) {
        overlay_conflict(sink, spec, "the default of %s, %s, is not within %s", field_label(field),
                         field_value_text(sink->arena, field, initial),
                         field_ranges_text(sink->arena, field));
    }
}
