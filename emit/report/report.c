#include "emit/report/formats.h"

#include <inttypes.h>

const ReportFormat *report_format_find(const char *name)
{
    static const ReportFormat *const formats[] = {&text_report, &json_report};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (text_equal(formats[i]->name, name)) {
            return formats[i];
        }
    }
    return NULL;
}

typedef struct {
    uint64_t count;
    const char *noun, *state;
} Tally;

/* Lists the tallies that are not zero after `opening`. Returns false when there is none. */
static bool add_tallies(Buffer *out, const char *opening, const Tally *tallies, size_t count)
{
    bool any = false;
    for (const Tally *tally = tallies; tally < tallies + count; tally++) {
        if (tally->count) {
            buffer_format(out, "%s%" PRIu64 " %s%s%s", any ? ", " : opening, tally->count,
                          tally->noun, plural(tally->count), tally->state);
            any = true;
        }
    }
    return any;
}

void report_summary(Buffer *out, const ReportTotals *totals)
{
    const Tally found[] = {
        {totals->errors, "error", ""},
        {totals->warnings, "warning", ""},
        {totals->notes, "note", ""},
        {totals->unreadable_files, "file", " could not be read"},
    };
    const Tally left_out[] = {
        {totals->hidden_notes, "note", " (--notes lists them)"},
        {totals->suppressed, "suppressed finding", ""},
        {totals->baselined, "finding", " in the baseline"},
        {totals->skipped_files, "file", " of another kind"},
    };
    buffer_format(out, "Checked %" PRIu64 " file%s", totals->files, plural(totals->files));
    if (!add_tallies(out, ": ", found, COUNT_OF(found))) {
        buffer_text(out, ": no errors or warnings");
    }
    add_tallies(out, ". Not shown: ", left_out, COUNT_OF(left_out));
    buffer_char(out, '.');
}
