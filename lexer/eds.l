/* Splits each line of an EDS into its parts. What a name or a value means is decided later. */
%top{
#include "lexer/eds.h"

#include <stdlib.h>

struct EdsScanner {
    Arena *arena;
    void *flex;
};

/* Flex fails only when it refills a buffer or gets no memory, and neither can happen here. */
#define YY_FATAL_ERROR(message) abort()
/* yyless would work out its argument again after it has changed yytext. */
#define KEEP(length) do { const int kept = (int)(length); yyless(kept); } while (0)
}

%option reentrant prefix="eds_yy" extra-type="EdsScanner *"
%option 8bit fast never-interactive case-insensitive nodefault warn
%option noyywrap nounput noinput noyyalloc noyyrealloc noyyfree

%x NAME REST

BLANK [ \t\v\f]
FIRST [^ \t\v\f\n;=\[]

%%

 /* A key's line is two tokens, and no rule makes flex back up: both count in large files. */

[ \t\v\f\n]+
";"{BLANK}*StorageLocation{BLANK}*=.* {
    KEEP(strcspn(yytext, "=") + 1);
    BEGIN(REST);
    return EDS_TOKEN_STORAGE_KEY;
}
";".*
("#"|"//").*                { BEGIN(REST); return EDS_TOKEN_FOREIGN_COMMENT; }
"["                         { BEGIN(NAME); return '['; }
{FIRST}[^\n=]*"="           { BEGIN(REST); return EDS_TOKEN_KEY; }
[[:alnum:]]+"]"{BLANK}*     { KEEP(strcspn(yytext, "]")); BEGIN(NAME); return EDS_TOKEN_TEXT; }
{FIRST}[^\n=]*|"="          { BEGIN(REST); return EDS_TOKEN_TEXT; }

<NAME>[^\n\]]+              { return EDS_TOKEN_TEXT; }
<NAME>"]"                   { BEGIN(REST); return ']'; }

<NAME>\n                    |
<REST>.*\n|.+               { BEGIN(INITIAL); return EDS_TOKEN_LINE_END; }
<NAME,REST><<EOF>>          { yyleng = 0; BEGIN(INITIAL); return EDS_TOKEN_LINE_END; }

%%

void *yyalloc(yy_size_t size, yyscan_t flex)
{
    return arena_alloc(yyget_extra(flex)->arena, size);
}

/* Only a stack of buffers would grow, and there is one buffer. */
void *yyrealloc(void *memory, yy_size_t size, yyscan_t flex)
{
    abort();
}

void yyfree(void *memory, yyscan_t flex)
{
}

EdsScanner *eds_scanner_new(Arena *arena, Source *source)
{
    EdsScanner *scanner = ARENA_NEW(arena, EdsScanner);
    scanner->arena = arena;
    yylex_init_extra(scanner, &scanner->flex);
    yy_scan_buffer(source->text, (yy_size_t)source->length + 2, scanner->flex);
    return scanner;
}

int eds_scanner_next(EdsScanner *scanner, Slice *text)
{
    struct yyguts_t *yyg = scanner->flex;
    const int token = yylex(scanner->flex);
    if (token == EDS_TOKEN_END) {
        return token;
    }
    const char *start = yytext;
    const char *end = start + yyleng - (token == EDS_TOKEN_KEY || token == EDS_TOKEN_STORAGE_KEY);
    while (end > start && is_space(end[-1])) {
        end--;
    }
    while (start < end && is_space(*start)) {
        start++;
    }
    *text = (Slice){start, (size_t)(end - start)};
    return token;
}
