#include "check/finding.h"

#include "base/map.h"

#include <assert.h>
#include <string.h>

Finding finding_of(const Diagnostic *diagnostic)
{
    /* Reports give the exact name, which is far quicker to find than what rule_find accepts. */
    const char *name = diagnostic->rule;
    const Rule *rule = rule_table;
    while (rule->name[0] != name[0] || strcmp(rule->name, name) != 0) {
        rule++;
        assert(rule < rule_table + rule_count && "every reported rule has a row in the table");
    }
    return (Finding){diagnostic, rule, rule->severity};
}

static Slice key_of(Buffer *key, const char *rule, const char *scope, Slice subject)
{
    key->length = 0;
    buffer_text(key, rule);
    buffer_char(key, '\n');
    buffer_text(key, scope);
    buffer_char(key, '\n');
    buffer_add(key, subject.start, subject.length);
    return buffer_slice(key);
}

static bool prerequisite_failed(const Finding *finding, const Map *fired, Buffer *key)
{
    const Diagnostic *diagnostic = finding->diagnostic;
    const Slice subject = slice_of(diagnostic->subject);
    const Slice subjects[] = {subject, {subject.start, strcspn(subject.start, ":")}, {"", 0}};
    for (size_t i = 0; i < RULE_MOST_PREREQUISITES && finding->rule->needs[i]; i++) {
        for (size_t j = 0; j < COUNT_OF(subjects); j++) {
            const char *needed = finding->rule->needs[i];
            if (map_get(fired, key_of(key, needed, diagnostic->scope, subjects[j])) ||
                map_get(fired, key_of(key, needed, NULL, subjects[j]))) {
                return true;
            }
        }
    }
    return false;
}

static int compare_findings(const void *left, const void *right)
{
    const Diagnostic *a = ((const Finding *)left)->diagnostic;
    const Diagnostic *b = ((const Finding *)right)->diagnostic;
    return COMPARE(a->span.start, b->span.start);
}

void findings_sort(const Arena *arena, FindingList *findings)
{
    VEC_SORT(arena, *findings, compare_findings);
}

static bool is_repeat(const Diagnostic *a, const Diagnostic *b)
{
    return a->span.start == b->span.start && text_equal(a->rule, b->rule) &&
           text_equal(a->scope, b->scope) && text_equal(a->subject, b->subject) &&
           text_equal(a->message, b->message);
}

FindingList findings_all(const DiagSink *sink)
{
    Map rules = {.arena = sink->arena};
    FindingList findings = {0};
    VEC_RESERVE(sink->arena, findings, sink->list.count);
    for (uint32_t i = 0; i < sink->list.count; i++) {
        const Diagnostic *diagnostic = sink->list.items[i];
        const Rule *rule = map_get(&rules, slice_of(diagnostic->rule));
        if (!rule) {
            rule = finding_of(diagnostic).rule;
            map_add(&rules, slice_of(rule->name), rule);
        }
        findings.items[findings.count++] = (Finding){diagnostic, rule, rule->severity};
    }
    findings_sort(sink->arena, &findings);
    return findings;
}

FindingList findings_collect(const DiagSink *sink)
{
    Arena *scratch = arena_new_scratch(sink->arena);
    Map fired = {.arena = scratch};
    Buffer key = {.arena = scratch};
    FindingList findings = findings_all(sink);
    VEC_EACH (const Finding, finding, findings) {
        const Diagnostic *diagnostic = finding->diagnostic;
        const Slice name =
            key_of(&key, finding->rule->name, diagnostic->scope, slice_of(diagnostic->subject));
        map_add(&fired, (Slice){text_copy(scratch, name), name.length}, diagnostic);
    }
    uint32_t kept = 0;
    VEC_EACH (const Finding, finding, findings) {
        if (!prerequisite_failed(finding, &fired, &key) &&
            !(kept && is_repeat(findings.items[kept - 1].diagnostic, finding->diagnostic))) {
            findings.items[kept++] = *finding;
        }
    }
    findings.count = kept;
    arena_free(scratch);
    return findings;
}

uint32_t findings_count(const FindingList *findings, Severity severity)
{
    uint32_t count = 0;
    VEC_EACH (const Finding, finding, *findings) {
        count += finding->severity == severity;
    }
    return count;
}
