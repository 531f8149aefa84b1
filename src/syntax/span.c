/* Finds the tokens of a node by walking the tree below it. */
#include "syntax/span.h"

static void widen(TokenSpan *span, const Token *token)
{
    span->first = token < span->first ? token : span->first;
    span->last = token > span->last ? token : span->last;
}

static void widen_by_tree(TokenSpan *span, const Node *node)
{
    if (!node)
        return;
    widen(span, node->token);
    if (token_opens(node->token) && node->kind != NODE_REPORT)
        widen(span, node->token + node->token->to_partner);
    if (node->kind == NODE_DEFINE && node->procedure->body_end)
        widen(span, node->procedure->body_end);
    else if (node->kind == NODE_DEFINE)
        widen_by_tree(span, node->procedure->body);
    const Token *next = node->token + 1;
    if (node->count == 0 && node->token->kind == TOKEN_WORD &&
        next->kind == TOKEN_OPEN_PARENTHESIS && next->to_partner == 1)
        widen(span, next + 1);
    for (size_t i = 0; i < node->count; i++)
        widen_by_tree(span, node->children[i]);
}

/* The tree has no nodes for parentheses, so a span takes in the partners of those it holds. */
TokenSpan span_of(const Node *node)
{
    TokenSpan span = {node->token, node->token};
    widen_by_tree(&span, node);
    size_t open = 0;
    size_t unopened = 0;
    for (const Token *token = span.first; token <= span.last; token++) {
        if (token->kind == TOKEN_OPEN_PARENTHESIS && token->to_partner > 0) {
            open++;
            widen(&span, token + token->to_partner);
        } else if (token->kind == TOKEN_CLOSE_PARENTHESIS && open > 0) {
            open--;
        } else if (token->kind == TOKEN_CLOSE_PARENTHESIS) {
            unopened++;
        }
    }
    for (;
         unopened > 0 && !span.first->starts_line && span.first[-1].kind == TOKEN_OPEN_PARENTHESIS;
         unopened--)
        span.first--;
    return span;
}
