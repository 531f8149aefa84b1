/* Calls in the dialects that put commas between inputs, with or without parentheses around them. */
#ifndef SYNTAX_COMMA_CALLS_H
#define SYNTAX_COMMA_CALLS_H

#include "syntax/parser.h"

typedef struct {
    /* Whether the token can start an input. */
    bool (*starts_value)(const Parser *parser, const Token *token);
    /* One input; `left` is its first operand if that was read already. */
    Node *(*parse_input)(Parser *parser, Node *left);
    /* In f(x) the parentheses hold all the inputs, even where an operator follows. */
    bool parentheses_end_inputs;
} CallStyle;

/* call = name [input {"," input}] | name "(" [input {"," input}] ")"
 * The name, a keyword or a procedure, was just taken. Inputs start on its line. */
Node *parse_comma_call(Parser *parser, const Token *name, const CallStyle *style);

/* group = "(" input ")" */
Node *parse_group(Parser *parser, const CallStyle *style);

/* Declares each procedure that starts: keyword name ["("] [parameter {"," parameter}] */
void find_comma_procedures(Parser *parser, TokenKind parameter);
/* definition = keyword name ["("] [parameter {"," parameter}] [")"] body */
Node *parse_comma_definition(Parser *parser, TokenKind parameter,
                             Node *(*parse_body)(Parser *parser));

#endif
