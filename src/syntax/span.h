/* The tokens that a node of the tree was read from. */
#ifndef SYNTAX_SPAN_H
#define SYNTAX_SPAN_H

#include "syntax/tree.h"

/* Tokens from one to another, both included. */
typedef struct {
    const Token *first, *last;
} TokenSpan;

/* Without the parentheses around the whole. */
TokenSpan span_of(const Node *node);

#endif
