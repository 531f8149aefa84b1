/* Calls and definitions in the dialects that put commas between inputs. A call takes as many inputs
 * as its keyword or procedure can have, so calls nest without parentheses. */
#include "syntax/comma_calls.h"

#include "syntax/advice.h"
#include "syntax/rules.h"

typedef struct {
    const Token *name;
    const CallStyle *style;
    size_t start;       /* Of its inputs in parser->pending. */
    size_t least, most; /* How many inputs it can have. */
} CallSite;

static size_t inputs_read(const Parser *parser, const CallSite *call)
{
    return parser->pending.count - call->start;
}

/* In `go random 1,9, 5` the second comma is go's, so a function stops when it has enough. */
static void parse_more_inputs(Parser *parser, const CallSite *call)
{
    while (inputs_read(parser, call) < call->most && parser_accept(parser, TOKEN_COMMA)) {
        if (!call->style->starts_value(parser, parser_peek(parser))) {
            if (inputs_read(parser, call) >= call->least)
                fail_expected_value(parser, parser->token - 1);
            return;
        }
        parser_push(parser, call->style->parse_input(parser, NULL));
    }
}

/* Only what follows the first input tells (a, b) from (a) * 2, b. */
static void parse_after_parenthesis(Parser *parser, const CallSite *call)
{
    const Token *opener = parser_take(parser);
    if (parser_accept(parser, TOKEN_CLOSE_PARENTHESIS))
        return;
    if (call->most == 0) {
        fail_extra_input(parser, call->name, 0);
        return;
    }
    parser->parentheses++;
    Node *first = call->style->parse_input(parser, NULL);
    bool holds_all = call->style->parentheses_end_inputs || parser_at(parser, TOKEN_COMMA);
    if (holds_all) {
        parser_push(parser, first);
        parse_more_inputs(parser, call);
        if (parser_at(parser, TOKEN_COMMA))
            fail_extra_input(parser, call->name, call->most);
    }
    parser->parentheses--;
    parse_closing(parser, opener);
    if (!holds_all) {
        first->in_parentheses = true;
        parser_push(parser, call->style->parse_input(parser, first));
        parse_more_inputs(parser, call);
    }
}

Node *parse_comma_call(Parser *parser, const Token *name, const CallStyle *style)
{
    const Word *word = parser_word(parser, name);
    size_t least = parser_input_count(parser, name);
    CallSite call = {name, style, parser->pending.count, least, least};
    if (word)
        call.most = word->optional == ANY_NUMBER ? SIZE_MAX : least + word->optional;
    const Token *next = parser_peek(parser);
    bool may_start = !next->starts_line || parser->parentheses > 0;
    bool has_parenthesis =
        next->kind == TOKEN_OPEN_PARENTHESIS &&
        (call.most > 0 || style->parentheses_end_inputs || next->to_partner == 1);
    if (may_start && has_parenthesis) {
        parse_after_parenthesis(parser, &call);
    } else if (may_start && call.most > 0 && style->starts_value(parser, next)) {
        parser_push(parser, style->parse_input(parser, NULL));
        parse_more_inputs(parser, &call);
    }
    if (inputs_read(parser, &call) < call.least)
        fail_missing_input(parser, name, inputs_read(parser, &call));
    return node_call(parser, name, call.start);
}

Node *parse_group(Parser *parser, const CallStyle *style)
{
    const Token *opener = parser_take(parser);
    parser->parentheses++;
    Node *inner = style->parse_input(parser, NULL);
    parser->parentheses--;
    parse_closing(parser, opener);
    inner->in_parentheses = true;
    return inner;
}

/* Passes the parameters, and adds them to `procedure` if there is one. */
static void parse_parameters(Parser *parser, TokenKind parameter, Procedure *procedure)
{
    const Token *opener = parser_at(parser, TOKEN_OPEN_PARENTHESIS) ? parser_take(parser) : NULL;
    while (parser_at(parser, parameter) &&
           (opener || parser_on_same_line(parser) || parser->token[-1].kind == TOKEN_COMMA)) {
        const Token *name = parser_take(parser);
        if (procedure) {
            Node *variable = node_variable(parser, name, name->symbol);
            PUSH(parser->arena, &procedure->parameters, variable);
        } else if (parser_word(parser, name)) {
            parser_fail(parser, name, SAY(MSG_KEYWORD_AS_NAME, name->symbol->text), SAY(MSG_NONE));
        }
        parser_accept(parser, TOKEN_COMMA);
    }
    if (opener && !procedure)
        parse_closing(parser, opener);
}

void find_comma_procedures(Parser *parser, TokenKind parameter)
{
    Procedure *procedure = NULL;
    while (!parser_at(parser, TOKEN_END)) {
        const Token *token = parser_take(parser);
        Form form = token_form(token);
        if (form == FORM_RETURN && procedure)
            procedure->gives_value = true;
        if (form != FORM_DEFINE || !parser_at(parser, TOKEN_WORD) ||
            parser_peek(parser)->is_keyword)
            continue;
        procedure = program_declare(parser->program, token, parser_take(parser));
        parse_parameters(parser, parameter, procedure);
        /* A syntax error can keep the definition from being read. This body then remains. */
        procedure->body = node_leaf(parser, NODE_REPORT, token);
        procedure->body->diagnostic =
            diagnostic_new(&parser->program->findings, SEVERITY_ERROR, token->place,
                           SAY(MSG_BROKEN_DEFINITION, procedure->name->symbol->text));
    }
}

Node *parse_comma_definition(Parser *parser, TokenKind parameter,
                             Node *(*parse_body)(Parser *parser))
{
    const Token *keyword = parser_take(parser);
    Procedure *procedure = parser_pass_definition(parser, keyword);
    if (!procedure)
        return fail_missing_input(parser, keyword, 0);
    parser_take(parser);
    parse_parameters(parser, parameter, NULL);
    const Token *next = parser_peek(parser);
    bool is_bare_parameter = !next->starts_line && parser_lacks_word(parser, next);
    const char *sign = parser->program->dialect->notation.variable_sign;
    if (is_bare_parameter)
        parser_fail(
            parser, parser_take(parser), SAY(MSG_UNEXPECTED, next->symbol->text),
            SAY(MSG_WRITE_VARIABLE, text_format(parser->arena, "%s%s", sign, next->symbol->text)));
    else if (next->kind == TOKEN_END || next->kind == TOKEN_OPEN_BRACKET)
        fail_expected(parser, procedure->name, "{");
    return parse_definition_here(parser, procedure, parse_body);
}
