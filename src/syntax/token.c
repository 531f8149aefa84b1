#include "syntax/token.h"

#include "base/number.h"
#include "base/unicode.h"

const char *token_spelling(Arena *arena, const Notation *notation, const Token *token)
{
    enum { LONGEST = 40 };
    Buffer number = {.arena = arena};
    switch (token->kind) {
    case TOKEN_END:
        return "";
    case TOKEN_WORD:
        return unicode_shorten(arena, token->symbol->text, LONGEST);
    case TOKEN_VARIABLE:
        return text_format(arena, "%s%s", notation->variable_sign,
                           unicode_shorten(arena, token->symbol->text, LONGEST));
    case TOKEN_NUMBER:
        buffer_add_significant(&number, token->number, 15);
        return buffer_finish(&number);
    case TOKEN_TEXT:
        return text_format(arena, "%s%s%s", notation->text_quote,
                           unicode_shorten(arena, token->text, LONGEST), notation->text_quote);
    case TOKEN_UNCLOSED_TEXT:
    case TOKEN_UNCLOSED_COMMENT:
    case TOKEN_UNKNOWN:
        return unicode_shorten(arena, token->text, LONGEST);
    case TOKEN_OPEN_PARENTHESIS:
        return "(";
    case TOKEN_OPEN_BRACKET:
        return "[";
    case TOKEN_OPEN_BRACE:
        return "{";
    default:
        return token->sign->text;
    }
}
