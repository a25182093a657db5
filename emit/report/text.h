/* Findings for a person at a terminal. */
#ifndef EMIT_REPORT_TEXT_H
#define EMIT_REPORT_TEXT_H

#include "check/finding.h"

typedef struct {
    bool colour;
    bool unfolded; /* list every finding of a rule, however many */
} TextStyle;

void report_text(Buffer *out, SourceSet *sources, const FindingList *findings, TextStyle style);
/* One finding as report_text writes it, without colour. */
void finding_text(Buffer *out, SourceSet *sources, const Finding *finding);

/* "scope: subject: message", with the parts that it has. Belongs to the arena. */
const char *finding_message(Arena *arena, const Finding *finding);

/* The part of a source line around a span, cleaned for display. */
typedef struct {
    const char *before, *marked, *after;
} Excerpt;

/* `location` must have a line. The texts belong to the arena. */
Excerpt excerpt_at(Arena *arena, Location location, uint32_t length);

#endif
