/* xLogo 1.0 beta, a Korean turtle language with the syntax of C. docs/xlogo.md has its rules. */
#ifndef SYNTAX_XLOGO_H
#define SYNTAX_XLOGO_H

#include "syntax/dialect.h"

extern const Dialect xlogo_dialect;

void xlogo_scan(Scanner *scanner);
void xlogo_find_procedures(Parser *parser);
Node *xlogo_parse_statement(Parser *parser);
Node *xlogo_parse_operand(Parser *parser);
const Operator *xlogo_operator_at(Parser *parser, const Node *left);

/* Between the files of the parser. */
bool xlogo_starts_value(const Parser *parser, const Token *token);
/* `left` is the first operand if that was read already. */
Node *xlogo_parse_expression(Parser *parser, Node *left);
/* A keyword or procedure that was just taken, with inputs that need no parentheses. */
Node *xlogo_parse_command(Parser *parser, const Token *name);

#endif
