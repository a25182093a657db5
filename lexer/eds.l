/* Splits each line of an EDS into its parts. What a name or a value means is decided later. */
%top{
#include "lexer/eds.h"

#include <stdlib.h>

struct EdsScanner {
    Arena *arena;
    void *flex;
    bool at_end;
};

/* Flex fails only when it refills a buffer or gets no memory, and neither can happen here. */
#define YY_FATAL_ERROR(message) abort()
}

%option reentrant prefix="eds_yy" extra-type="EdsScanner *"
%option 8bit full never-interactive case-insensitive nodefault warn
%option noyywrap nounput noinput noyyalloc noyyrealloc noyyfree

%x NAME REST

BLANK [ \t\v\f]
INK   [^ \t\v\f\n]

%%

<*>{BLANK}+
<*>\n                               { BEGIN(INITIAL); return EDS_TOKEN_LINE_END; }

";"{BLANK}*StorageLocation{BLANK}*=.* {
    const int key_length = (int)strcspn(yytext, "=");
    yyless(key_length);
    return EDS_TOKEN_STORAGE_KEY;
}
";".*
("#"|"//").*                        { return EDS_TOKEN_FOREIGN_COMMENT; }
"["                                 { BEGIN(NAME); return '['; }
"="                                 { BEGIN(REST); return '='; }
"]"                                 { BEGIN(REST); return ']'; }
[^ \t\v\f\n;=\[\]]([^\n=]*[^ \t\v\f\n=\]])? { return EDS_TOKEN_TEXT; }

<NAME>[^ \t\v\f\n\]]([^\n\]]*[^ \t\v\f\n\]])? { return EDS_TOKEN_TEXT; }
<NAME>"]"                           { BEGIN(REST); return ']'; }

<REST>{INK}(.*{INK})?               { return EDS_TOKEN_TEXT; }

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
    if (scanner->at_end) {
        return EDS_TOKEN_END;
    }
    struct yyguts_t *yyg = scanner->flex;
    const int token = yylex(scanner->flex);
    scanner->at_end = token == EDS_TOKEN_END;
    *text = (Slice){yytext, scanner->at_end ? 0 : (size_t)yyleng};
    return scanner->at_end ? EDS_TOKEN_LINE_END : token;
}
