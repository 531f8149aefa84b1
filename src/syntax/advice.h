/* The syntax errors that every dialect can have, each with its best guess at what the pupil meant.
 * Each fail_ function calls parser_fail(), and returns its node. */
#ifndef SYNTAX_ADVICE_H
#define SYNTAX_ADVICE_H

#include "syntax/parser.h"

/* The token at the parser cannot stand there. */
Node *fail_unexpected(Parser *parser);
Node *fail_unclosed(Parser *parser, const Token *opener);
/* Input number `index`, from 0, of a keyword or procedure is not there. */
Node *fail_missing_input(Parser *parser, const Token *command, size_t index);
/* The parser is at the comma before an input that `command` has no use for. */
Node *fail_extra_input(Parser *parser, const Token *command, size_t most);
/* `wanted` must follow `after`. */
Node *fail_expected(Parser *parser, const Token *after, const char *wanted);
Node *fail_expected_value(Parser *parser, const Token *after);
/* Whether the parser is at the comma of something like 2,5. */
bool at_decimal_comma(const Parser *parser);

#endif
