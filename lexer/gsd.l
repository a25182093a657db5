/* The GSD scanner. It works in place on text that has LF line ends and no NUL. */
%top{
#include "base/number.h"
#include "lexer/gsd.h"

/* Memory comes from an arena and every byte matches a rule, so flex has no cause to give up. */
#define YY_FATAL_ERROR(message) abort()
}

%option reentrant prefix="gsd_yy" extra-type="GsdLexer *"
%option 8bit fast never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
struct GsdLexer {
    Arena *arena;
    const Source *source;
    yyscan_t scanner;
    GsdToken token;
};

static Slice spliced(Arena *arena, Slice text);

#define YY_DECL static GsdTokenKind scan(yyscan_t yyscanner)
#define YIELD(kind, skip, drop) \
    return yyextra->token.text = (Slice){yytext + (skip), (size_t)yyleng - (skip) - (drop)}, kind
/* A match costs more than its bytes, so frequent tokens take along the filler that follows them.
 * These leave it out of the token. */
#define YIELD_SIGN(kind) yyleng = 1; YIELD(kind, 0, 0)
#define YIELD_WORD(kind) while (is_space(yytext[yyleng - 1])) { yyleng--; } YIELD(kind, 0, 0)
/* Stretches a match of one byte up to one of `stops`. strcspn finds that sooner than flex would. */
#define STRETCH_TO(stops) \
    yyless(0); const int stretched = 1 + (int)strcspn(yytext + 1, stops); yyless(stretched)
#define YIELD_SPLICED(kind, skip, drop) \
    return yyextra->token.text = spliced( \
        yyextra->arena, (Slice){yytext + (skip), (size_t)yyleng - (skip) - (drop)}), kind
%}

%x VALUES BROKEN_STRING

BLANK     [ \t\f\v]|\xC2\xA0
COMMENT   ;[^\n]*
SPLICE    \\{BLANK}*{COMMENT}?\n
NUMBER    [0-9]+|0[xX][0-9a-fA-F]+
KEYWORD   [A-Za-z0-9_][A-Za-z0-9_.!-]*
WORD      [A-Za-z0-9_.\x80-\xC1\xC3-\xFF]+
IN_STRING [^"\n]|\\{BLANK}*(;[^"\n]*)?\n

%%

<INITIAL,VALUES>{
{BLANK}+|{SPLICE}
\\{BLANK}*{COMMENT}?
;                                   { STRETCH_TO("\n"); }
}

\n[ \t\n]*
#{KEYWORD}{BLANK}*{COMMENT}?\n      { yyless(yyleng - 1); BEGIN(VALUES); YIELD(GSD_TOKEN_MARKER, 0, 0); }
{NUMBER}[ \t]*                      { BEGIN(VALUES); YIELD_WORD(GSD_TOKEN_NUMBER); }
{KEYWORD}[ \t]*                     { BEGIN(VALUES); YIELD_WORD(GSD_TOKEN_KEYWORD); }
{KEYWORD}({SPLICE}{KEYWORD})+{BLANK}*[=(] {
    yyless(yyleng - 1);
    BEGIN(VALUES);
    YIELD_SPLICED(GSD_TOKEN_KEYWORD, 0, 0);
}
{KEYWORD}([ \t]+[A-Za-z]{KEYWORD}?){1,5}[ \t]*= {
    yyless(yyleng - 1);
    BEGIN(VALUES);
    YIELD(GSD_TOKEN_SPACED_KEYWORD, 0, 0);
}
.                                   { yyless(0); BEGIN(VALUES); }
<INITIAL><<EOF>>                    { yyleng = 0; YIELD(GSD_TOKEN_END, 0, 0); }

<VALUES>{
\n[ \t\n]*                          { BEGIN(INITIAL); YIELD_SIGN(GSD_TOKEN_LINE_END); }
<<EOF>>                             { yyleng = 0; BEGIN(INITIAL); YIELD(GSD_TOKEN_LINE_END, 0, 0); }
=[ \t]*                             YIELD_SIGN(GSD_TOKEN_EQUALS);
"("                                 YIELD(GSD_TOKEN_OPEN, 0, 0);
")"[ \t]*                           YIELD_SIGN(GSD_TOKEN_CLOSE);
-                                   YIELD(GSD_TOKEN_MINUS, 0, 0);
"+"                                 YIELD(GSD_TOKEN_PLUS, 0, 0);
,[ \t]*                             YIELD_SIGN(GSD_TOKEN_COMMA);
    /* A continued list may have lines of comment in it. */
,{BLANK}*{SPLICE}({BLANK}*{COMMENT}\n)+ YIELD(GSD_TOKEN_COMMA, 0, 0);
{NUMBER}                            YIELD(GSD_TOKEN_NUMBER, 0, 0);
{WORD}                              YIELD(GSD_TOKEN_OTHER, 0, 0);
    /* Editors break long lines anywhere, also within a number. */
[0-9]{WORD}?({SPLICE}{WORD})+       YIELD_SPLICED(GSD_TOKEN_NUMBER, 0, 0);
\" {
    STRETCH_TO("\"\n");
    if (yyg->yy_hold_char == '"') {
        yyless(stretched + 1);
        YIELD(GSD_TOKEN_STRING, 1, 1);
    }
    yyless(0);
    BEGIN(BROKEN_STRING);
}
@([^;\n]|{SPLICE})*                 YIELD_SPLICED(GSD_TOKEN_FAMILIES, 0, 0);
.[\x80-\xBF]*                       YIELD(GSD_TOKEN_OTHER, 0, 0);
}

    /* From the opening quote of a string that does not end on its line. */
<BROKEN_STRING>{
(?s:.){IN_STRING}*\"                { BEGIN(VALUES); YIELD_SPLICED(GSD_TOKEN_STRING, 1, 1); }
(?s:.){IN_STRING}*                  { BEGIN(VALUES); YIELD_SPLICED(GSD_TOKEN_UNCLOSED_STRING, 1, 0); }
}

%%

/* Passes over what BLANK matches. */
static const char *after_blanks(const char *at)
{
    for (;; at += 2) {
        at += strspn(at, " \t\f\v");
        if (at[0] != '\xC2' || at[1] != '\xA0') {
            return at;
        }
    }
}

/* The backslash that continues a line: one that only blanks or a comment follow. */
static const char *find_splice(const char *line, const char *line_end)
{
    for (const char *at = line; at < line_end; at++) {
        if (*at == '\\' && strchr(";\n", *after_blanks(at + 1))) {
            return at;
        }
    }
    return line_end;
}

static Slice spliced(Arena *arena, Slice text)
{
    Buffer joined = {.arena = arena};
    for (const char *end; (end = memchr(text.start, '\n', text.length));) {
        buffer_add(&joined, text.start, (size_t)(find_splice(text.start, end) - text.start));
        text = slice_skip(text, (size_t)(end - text.start) + 1);
    }
    buffer_add(&joined, text.start, text.length);
    return buffer_slice(&joined);
}

/* Each allocation keeps its size in front, for yyrealloc. */
void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    uint64_t *memory = arena_alloc(yyget_extra(scanner)->arena, sizeof *memory + size);
    *memory = size;
    return memory + 1;
}

void *yyrealloc(void *old, yy_size_t size, yyscan_t scanner)
{
    void *memory = yyalloc(size, scanner);
    return old ? memcpy(memory, old, MIN(size, ((uint64_t *)old)[-1])) : memory;
}

void yyfree(void *memory, yyscan_t scanner)
{
    (void)memory;
    (void)scanner;
}

GsdLexer *gsd_lexer_new(Arena *arena, Source *source, size_t offset)
{
    GsdLexer *lexer = ARENA_NEW(arena, GsdLexer);
    *lexer = (GsdLexer){.arena = arena, .source = source};
    yylex_init_extra(lexer, &lexer->scanner);
    yy_scan_buffer(source->text + offset, source->length - offset + 2, lexer->scanner);
    return lexer;
}

const GsdToken *gsd_lexer_next(GsdLexer *lexer)
{
    struct yyguts_t *yyg = lexer->scanner;
    GsdToken *token = &lexer->token;
    token->kind = scan(yyg);
    token->span = (Span){lexer->source->base + (uint32_t)(yytext - lexer->source->text),
                         (uint32_t)yyleng};
    if (token->kind == GSD_TOKEN_NUMBER) {
        const Slice text = token->text;
        const size_t prefix = text.length > 2 && text.start[0] == '0' &&
                              to_lower(text.start[1]) == 'x' ? 2 : 0;
        const Slice digits = {text.start + prefix, text.length - prefix};
        if (!parse_digits(digits, prefix ? 16 : 10, &token->number)) {
            token->kind = GSD_TOKEN_OTHER;
        }
    }
    return token;
}

void gsd_lexer_finish(GsdLexer *lexer)
{
    struct yyguts_t *yyg = lexer->scanner;
    *yyg->yy_c_buf_p = yyg->yy_hold_char;
}
