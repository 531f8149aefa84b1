/* The faults that every dialect can have, each with its best guess at what the pupil meant. */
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
/* Whether the parser is at the comma of something like 2,5. */
bool at_decimal_comma(const Parser *parser);

/* Takes a word that is no keyword or procedure. It is an error when it is reached. */
Node *parse_unknown_name(Parser *parser);
/* Suggests --keep-going if the line of a top-level error looks like a title above the program. */
void advise_on_title(Parser *parser, Diagnostic *error);

/* The dialect's word for a form, in the pupil's language. */
const char *form_spelling(const Parser *parser, Form form);

#endif
