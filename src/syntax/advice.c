/* The wording of syntax errors. Each function looks at the tokens around the fault, and picks the
 * message and the advice that fit them best. */
#include "syntax/advice.h"

#include "base/number.h"
#include "syntax/other_logos.h"

#include <string.h>

static const Saying no_advice = {MSG_NONE};

static const char *closing_quote(const char *opening)
{
    static const char *const pairs[][2] = {
        {"‘", "’"}, {"“", "”"}, {"«", "»"}, {"„", "“"}, {"‚", "‘"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (text_equal(opening, pairs[i][0]))
            return pairs[i][1];
    return opening;
}

Node *fail_unclosed(Parser *parser, const Token *opener)
{
    return parser_fail(parser, opener,
                       SAY(MSG_UNCLOSED_BRACKET, parser_spelling(parser, opener),
                           token_bracket(opener)->close_text),
                       no_advice);
}

bool at_decimal_comma(const Parser *parser)
{
    const Token *comma = parser_peek(parser);
    return comma->kind == TOKEN_COMMA && !comma->follows_space && comma[-1].kind == TOKEN_NUMBER &&
           comma[1].kind == TOKEN_NUMBER && !comma[1].follows_space;
}

static Node *fail_decimal_comma(Parser *parser)
{
    const Token *comma = parser_take(parser);
    const char *whole = parser_spelling(parser, comma - 1);
    /* The 05 of 2,05 was scanned as 5. The token's width tells how many zeros it had. */
    static const char most_zeros[] = "00000000";
    const char *digits = parser_spelling(parser, comma + 1);
    int zeros = (int)lesser(greater(comma[1].place.length - (double)strlen(digits), 0),
                            sizeof most_zeros - 1);
    const char *fraction = text_format(parser->arena, "%.*s%s", zeros, most_zeros, digits);
    return parser_fail(parser, comma, SAY(MSG_DECIMAL_COMMA, whole, fraction), no_advice);
}

/* What a pupil may have meant by a sign that cannot stand where it does. */
static Saying advice_on_sign(const Parser *parser, const Token *token)
{
    const Notation *notation = &parser->program->dialect->notation;
    Arena *arena = parser->arena;
    const char *sign = parser_spelling(parser, token);
    const char *pair = text_format(arena, "%c %c", notation->block[0], notation->block[1]);
    Saying of_other_logo = other_logo_advice_on_syntax(parser->program, token);
    if (of_other_logo.id != MSG_NONE)
        return of_other_logo;
    bool names_follow = token[1].kind == TOKEN_WORD && !token[1].follows_space;
    if (token->kind == TOKEN_OPEN_BRACKET || token->kind == TOKEN_OPEN_BRACE)
        return *sign != notation->block[0] ? SAY(MSG_BLOCKS_ARE, pair) : no_advice;
    if ((text_equal(sign, "$") || text_equal(sign, ":")) && names_follow)
        return SAY(MSG_WRITE_VARIABLE,
                   text_format(arena, "%s%s", notation->variable_sign, token[1].symbol->text));
    if (strchr("#;", *sign) || (token->kind == TOKEN_SLASH && token[1].kind == TOKEN_SLASH))
        return SAY(MSG_COMMENTS_ARE, notation->comment);
    if (token->kind == TOKEN_COMMA && !notation->inputs_have_commas)
        return SAY(MSG_NO_COMMAS);
    if (token->kind == TOKEN_ASSIGN)
        return SAY(MSG_COMPARE_WITH_TWO);
    if (token->kind == TOKEN_UNKNOWN && strchr("-=*+", *sign))
        return SAY(MSG_NOT_CODE, notation->comment);
    if (*sign == '.' || text_equal(sign, "…"))
        return SAY(MSG_FILL_IN);
    const Word *power = dialect_word(parser->program->dialect, FORM_FUNCTION, BUILTIN_POWER);
    if (text_equal(sign, "^") && power)
        return SAY(MSG_DID_YOU_MEAN, program_spelling(arena, parser->program, power));
    return no_advice;
}

static bool is_block_closer(const Token *token)
{
    return token->kind == TOKEN_CLOSE_BRACKET || token->kind == TOKEN_CLOSE_BRACE;
}

Node *fail_unexpected(Parser *parser)
{
    const Token *token = parser_peek(parser);
    if (parser->failure)
        return parser_fail(parser, parser->token, no_advice, no_advice);
    if (at_decimal_comma(parser))
        return fail_decimal_comma(parser);
    bool has_token_before = parser->token > parser->first || token->kind == TOKEN_END;
    const Token *before = has_token_before ? parser->token - 1 : parser->token;
    bool follows_operator = has_token_before && token_is_operator(before);
    if (token->kind == TOKEN_END || (follows_operator && !token_is_unreadable(token)))
        return parser_fail(parser, before, SAY(MSG_MISSING_VALUE, parser_spelling(parser, before)),
                           no_advice);
    if (!token->starts_line) /* A token that starts a line may start a good command. */
        parser_take(parser);
    const char *spelling = parser_spelling(parser, token);
    if (token->kind == TOKEN_UNCLOSED_TEXT)
        return parser_fail(parser, token, SAY(MSG_UNCLOSED_TEXT, closing_quote(spelling)),
                           no_advice);
    if (token->kind == TOKEN_UNCLOSED_COMMENT)
        return parser_fail(parser, token, SAY(MSG_UNCLOSED_COMMENT), no_advice);
    if (token_closes(token))
        return parser_fail(parser, token, SAY(MSG_STRAY_BRACKET, spelling), no_advice);
    return parser_fail(parser, token, SAY(MSG_UNEXPECTED, spelling), advice_on_sign(parser, token));
}

static Node *fail_lacking(Parser *parser, const Token *after, MessageDetail wanted)
{
    const Token *found = parser_peek(parser);
    if (at_decimal_comma(parser) || found->kind == TOKEN_UNKNOWN)
        return fail_unexpected(parser);
    return parser_fail(parser, after, SAY(MSG_EXPECTED, parser_spelling(parser, after), wanted),
                       found->kind == TOKEN_END ? no_advice : advice_on_sign(parser, found));
}

Node *fail_expected(Parser *parser, const Token *after, const char *wanted)
{
    return fail_lacking(parser, after, detail_of_text(wanted));
}

Node *fail_expected_value(Parser *parser, const Token *after)
{
    return fail_lacking(parser, after, detail_of_phrase(&SAY(MSG_A_VALUE)));
}

/* The names that Word.inputs uses. The last row stands for any other name. */
static const struct {
    const char *role;
    MessageId phrase;
} input_roles[] = {
    {"distance", MSG_A_DISTANCE},
    {"angle", MSG_AN_ANGLE},
    {"x", MSG_AN_X},
    {"y", MSG_A_Y},
    {"z", MSG_A_Z},
    {"position", MSG_A_POSITION},
    {"color", MSG_A_COLOR},
    {"red", MSG_A_RED_PART},
    {"green", MSG_A_GREEN_PART},
    {"blue", MSG_A_BLUE_PART},
    {"width", MSG_A_WIDTH},
    {"height", MSG_A_HEIGHT},
    {"size", MSG_A_SIZE},
    {"number", MSG_A_NUMBER},
    {"count", MSG_A_COUNT},
    {"list", MSG_A_LIST},
    {"condition", MSG_A_CONDITION},
    {"commands", MSG_SOME_COMMANDS},
    {"name", MSG_A_NAME},
    {"value", MSG_A_VALUE},
};

static MessageDetail input_named(const Parser *parser, const Token *command, size_t index)
{
    const Program *program = parser->program;
    const Word *word = parser_word(parser, command);
    if (!word) {
        const Procedure *procedure = parser_binding(parser, command)->current;
        return detail_of_text(parser_spelling(parser, procedure->parameters.items[index]->token));
    }
    const char *role = text_split(parser->arena, word->inputs, ' ').items[index];
    size_t row = 0;
    while (row + 1 < COUNT_OF(input_roles) && !text_equal(input_roles[row].role, role))
        row++;
    return detail_of_phrase(
        saying_keep(parser->arena, SAY(input_roles[row].phrase, program->dialect->notation.block)));
}

Node *fail_missing_input(Parser *parser, const Token *command, size_t index)
{
    const Token *found = parser_peek(parser);
    bool has_commas = parser->program->dialect->notation.inputs_have_commas;
    bool is_out_of_place =
        token_is_unreadable(found) || (found->kind == TOKEN_COMMA && !has_commas);
    if (parser->failure || (!found->starts_line && is_out_of_place))
        return fail_unexpected(parser);
    size_t count = parser_input_count(parser, command);
    Saying advice = no_advice;
    if (!found->starts_line && token_opens(found))
        advice = advice_on_sign(parser, found);
    else if (has_commas && index > 0 && !found->starts_line && !is_block_closer(found) &&
             (found->kind == TOKEN_NUMBER || found->kind == TOKEN_VARIABLE))
        advice = SAY(MSG_USE_COMMAS);
    return parser_fail(parser, command,
                       SAY(count == 1 ? MSG_MISSING_INPUT : MSG_MISSING_NTH_INPUT,
                           parser_spelling(parser, command), input_named(parser, command, index),
                           count_text(parser->arena, index + 1), count_text(parser->arena, count)),
                       advice);
}

Node *fail_extra_input(Parser *parser, const Token *command, size_t most)
{
    if (at_decimal_comma(parser) && most == 1)
        return fail_decimal_comma(parser);
    return parser_fail(
        parser, parser_peek(parser) == parser->token ? parser->token : command,
        SAY(MSG_EXTRA_INPUT, parser_spelling(parser, command), count_text(parser->arena, most)),
        at_decimal_comma(parser) ? SAY(MSG_DECIMALS_HAVE_POINTS) : no_advice);
}
