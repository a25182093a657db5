#include "emit/rules/outline.h"
#include "emit/rules/rules.h"

#include <string.h>

/* An underscore inside a word marks nothing up, and GSD keywords are full of them. */
static bool is_inner_underscore(const char *text, const char *at)
{
    return *at == '_' && at > text && (is_letter(at[-1]) || is_digit(at[-1])) &&
           (is_letter(at[1]) || is_digit(at[1]));
}

static void write_prose(Buffer *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (strchr("\\`*_[]<>|&~$", *at) && !is_inner_underscore(text, at)) {
            buffer_char(out, '\\');
        }
        buffer_char(out, *at);
    }
}

static void write_link(Buffer *out, const Rule *rule)
{
    buffer_format(out, "[%s](#", rule->id);
    for (const char *at = rule->id; *at; at++) {
        buffer_char(out, to_lower(*at));
    }
    buffer_format(out, "-%s)", rule->name);
}

void rule_markdown_body(Buffer *out, const Rule *rule)
{
    write_prose(out, rule->explanation);
    buffer_format(out,
                  "\n\nWrong:\n\n```\n%s\n```\n\nRight:\n\n```\n%s\n```\n\nStandard: ", rule->wrong,
                  rule->right);
    write_prose(out, rule->standard);
    buffer_char(out, '\n');
}

static void write_rule(Buffer *out, const Rule *rule)
{
    buffer_format(out, "### %s %s\n\n**", rule->id, rule->name);
    write_prose(out, rule->summary);
    buffer_format(out, ".** Severity: %s.", severity_phrase(out->arena, rule));
    const Rule *needed;
    for (size_t i = 0; (needed = prerequisite(rule, i)); i++) {
        buffer_text(out, i ? ", " : " Prerequisites: ");
        write_link(out, needed);
    }
    buffer_text(out, prerequisite(rule, 0) ? ".\n\n" : "\n\n");
    rule_markdown_body(out, rule);
}

/* The table of the family that begins with `first`. */
static void write_index(Buffer *out, const Rule *first)
{
    buffer_text(out, "| id | name | severity | summary |\n| --- | --- | --- | --- |\n");
    const Rule *rule = first;
    do {
        buffer_text(out, "| ");
        write_link(out, rule);
        buffer_format(out, " | `%s` | %s | ", rule->name, severity_name(rule->severity));
        write_prose(out, rule->summary);
        buffer_text(out, " |\n");
    } while (++rule < rule_table + rule_count && !family_opened_by(out->arena, rule));
}

void rules_markdown(Buffer *out, const Rule *only)
{
    if (only) {
        write_rule(out, only);
        return;
    }
    buffer_format(out,
                  "# Rules\n\n<!-- `make docs` writes this page from check/rules/. -->\n\n%s\n",
                  reference_preface);
    for (const Rule *rule = rule_table; rule < rule_table + rule_count; rule++) {
        const char *family = family_opened_by(out->arena, rule);
        if (family) {
            buffer_format(out, "\n## %s\n\n", family);
            write_index(out, rule);
        }
        buffer_char(out, '\n');
        write_rule(out, rule);
    }
}
