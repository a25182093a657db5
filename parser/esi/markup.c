#include "parser/esi/markup.h"

#include "base/number.h"

#include <string.h>

static bool begins(const char *at, const char *prefix)
{
    return strncmp(at, prefix, strlen(prefix)) == 0;
}

static const char *past(const char *at, const char *closer)
{
    const char *found = strstr(at, closer);
    return found ? found + strlen(closer) : at + strlen(at);
}

static Slice name_at(const char *at)
{
    const char *end = at;
    while ((uint8_t)*end > '>' || ((uint8_t)*end >= '-' && *end <= ':' && *end != '/')) {
        end++;
    }
    return (Slice){at, (size_t)(end - at)};
}

/* Past the closing quote, or only past the opening one when there is none before the next tag. */
static const char *past_quoted(const char *at)
{
    const char *end = at + 1;
    while (*end && *end != *at && *end != '<') {
        end++;
    }
    return *end == *at ? end + 1 : at + 1;
}

static const char *tag_end(const char *at, char other_closer)
{
    while (*at && *at != '<') {
        if (*at == '>' || *at == other_closer) {
            return at + 1;
        }
        at = *at == '"' || *at == '\'' ? past_quoted(at) : at + 1;
    }
    return at;
}

static Markup declaration(const char *at)
{
    if (begins(at, "<!--")) {
        return (Markup){MARKUP_ASIDE, at, past(at + 4, "-->"), {0}};
    }
    if (begins(at, "<![CDATA[")) {
        return (Markup){MARKUP_CDATA, at, past(at, "]]>"), {0}};
    }
    if (begins(at, "<!DOCTYPE")) {
        return (Markup){MARKUP_DOCTYPE, at, tag_end(at + 1, '['), {0}};
    }
    return (Markup){MARKUP_ASIDE, at, tag_end(at + 1, '>'), {0}};
}

Markup markup_next(const char *at)
{
    const char *start = *at == '<' ? at : strchr(at, '<');
    if (!start) {
        at += strlen(at);
        return (Markup){MARKUP_END_OF_FILE, at, at, {0}};
    }
    if (start[1] == '!') {
        return declaration(start);
    }
    if (start[1] == '?') {
        return (Markup){MARKUP_ASIDE, start, past(start + 2, "?>"), {0}};
    }
    const bool closes = start[1] == '/';
    const Slice name = name_at(start + 1 + closes);
    if (!closes && (!name.length || (uint8_t)name.start[0] < ':')) {
        return (Markup){MARKUP_STRAY, start, start + 1, {0}};
    }
    const char *rest = name.start + name.length;
    const char *end = *rest == '>' ? rest + 1 : tag_end(rest, '>');
    const MarkupKind opening = end[-2] == '/' ? MARKUP_EMPTY_TAG : MARKUP_START_TAG;
    return (Markup){closes ? MARKUP_END_TAG : opening, start, end, name};
}

static const char *past_space(const char *at)
{
    while (is_space(*at)) {
        at++;
    }
    return at;
}

bool markup_attribute(const Markup *tag, const char **at, Slice *name, Slice *value)
{
    *name = name_at(past_space(*at));
    const char *next = past_space(name->start + name->length);
    if (!name->length || next >= tag->end || *next != '=') {
        return false;
    }
    next = past_space(next + 1);
    *at = *next == '"' || *next == '\'' ? past_quoted(next) : next;
    if (*at > next + 1) {
        *value = (Slice){next + 1, (size_t)(*at - next) - 2};
    } else {
        *value = (Slice){*at, strcspn(*at, " \t\n/<>")};
        *at += value->length;
    }
    return true;
}

static bool is_character(uint64_t code)
{
    return code == '\t' || code == '\n' || code == '\r' || (code >= ' ' && code < 0xD800) ||
           (code >= 0xE000 && code <= 0x10FFFF && code != 0xFFFE && code != 0xFFFF);
}

static bool is_reference(const char *at)
{
    if (at[1] != '#') {
        return begins(at, "&amp;") || begins(at, "&lt;") || begins(at, "&gt;") ||
               begins(at, "&quot;") || begins(at, "&apos;");
    }
    const bool is_hex = at[2] == 'x';
    const char *first = at + 2 + is_hex;
    const Slice digits = {first, strspn(first, "0123456789abcdefABCDEF")};
    uint64_t code;
    return first[digits.length] == ';' && parse_digits(digits, is_hex ? 16 : 10, &code) &&
           is_character(code);
}

const char *markup_find_illegal(Slice text)
{
    for (const char *at = text.start; at < text.start + text.length; at++) {
        if (!is_character((uint8_t)*at) || (*at == '&' && !is_reference(at)) || begins(at, "]]>") ||
            begins(at, "\xEF\xBF\xBE") || begins(at, "\xEF\xBF\xBF")) {
            return at;
        }
    }
    return NULL;
}
