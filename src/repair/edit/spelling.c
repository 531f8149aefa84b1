/* Turns nodes into text. A keyword is spelled as the pupil spelled it elsewhere, or else in the
 * language and length of their other keywords. */
#include "repair/edit/spelling.h"

#include "base/number.h"
#include "base/unicode.h"
#include "source/fold.h"
#include "syntax/variables.h"

#include <limits.h>
#include <stdlib.h>

/* As in `fd` and `σα`. */
enum { LONGEST_ABBREVIATION = 2 };

static const Keyword *keyword_of(const Token *token)
{
    return token->kind == TOKEN_WORD ? token->symbol->keyword : NULL;
}

static const Token *first_use(const Outline *outline, const Word *word)
{
    for (const Token *token = outline->tokens; token->kind != TOKEN_END; token++)
        if (keyword_of(token) && keyword_of(token)->word == word &&
            !program_binding(outline->program, token->symbol, NULL))
            return token;
    return NULL;
}

/* The keyword that best shows the pupil's style: that of the first move or turn, or else of any
 * command. */
static const Token *typical_keyword(const Outline *outline)
{
    const Token *any = NULL;
    for (size_t i = 0; i < outline->sites.count; i++) {
        const Node *node = outline->sites.items[i]->node;
        if (command_role(node) == ROLE_MOVE || command_role(node) == ROLE_TURN)
            return node->token;
        if (!any && node->kind == NODE_BUILTIN && keyword_of(node->token))
            any = node->token;
    }
    return any;
}

/* An English word among those of a translation does not make the program English. */
static Strings spellings_like(Arena *arena, const Program *program, const Word *word,
                              const Token *like)
{
    bool is_translated = program->vocabulary->spellings && !like->is_keyword;
    return vocabulary_spellings(arena, program->dialect,
                                is_translated ? program->vocabulary : keyword_of(like)->vocabulary,
                                word);
}

static bool is_short(const char *spelling)
{
    return word_language(spelling) != LANGUAGE_KOREAN &&
           unicode_length(spelling) <= LONGEST_ABBREVIATION;
}

static bool is_abbreviation(Arena *arena, const Keyword *keyword)
{
    Strings spellings =
        vocabulary_spellings(arena, keyword->dialect, keyword->vocabulary, keyword->word);
    for (size_t i = 0; i < spellings.count && is_short(keyword->spelling); i++)
        if (!is_short(spellings.items[i]))
            return true;
    return false;
}

static const char *spelling_like(Arena *arena, Strings spellings, const Keyword *like)
{
    bool wants_short = is_abbreviation(arena, like);
    const char *best = spellings.items[0];
    if (is_short(best) == wants_short)
        return best;
    long least = LONG_MAX;
    for (size_t i = 0; i < spellings.count; i++) {
        const char *spelling = spellings.items[i];
        long unlike = labs((long)unicode_length(spelling) - (long)unicode_length(like->spelling));
        if (is_short(spelling) == wants_short && unlike < least &&
            (wants_short || !is_short(like->spelling))) {
            best = spelling;
            least = unlike;
        }
    }
    return best;
}

const char *spell_word(Arena *arena, const Outline *outline, const Word *word, const Token *like)
{
    const Token *used = first_use(outline, word);
    if (used)
        return outline_text(arena, outline, (TokenSpan){used, used});
    like = like && keyword_of(like) ? like : typical_keyword(outline);
    if (!like)
        return program_spelling(arena, outline->program, word);
    /* KTurtle's saved form marks each keyword. */
    return text_format(arena, like->is_keyword ? "@(%s)" : "%s",
                       spelling_like(arena, spellings_like(arena, outline->program, word, like),
                                     keyword_of(like)));
}

const char *spell_sign(const Dialect *dialect, Builtin builtin)
{
    static const char *const signs[BUILTIN_COUNT] = {
        [BUILTIN_ADD] = "+",      [BUILTIN_SUBTRACT] = "-",
        [BUILTIN_MULTIPLY] = "*", [BUILTIN_DIVIDE] = "/",
        [BUILTIN_EQUAL] = "==",   [BUILTIN_NOT_EQUAL] = "!=",
        [BUILTIN_LESS] = "<",     [BUILTIN_LESS_OR_EQUAL] = "<=",
        [BUILTIN_GREATER] = ">",  [BUILTIN_GREATER_OR_EQUAL] = ">=",
        [BUILTIN_NEGATE] = "-",
    };
    bool assigns_by_word = dialect_word(dialect, FORM_MAKE, BUILTIN_NOTHING) != NULL;
    return builtin == BUILTIN_EQUAL && assigns_by_word ? "=" : signs[builtin];
}

typedef struct {
    Buffer out;
    const Outline *outline;
    const Dialect *dialect;
} Speller;

static void add_node(Speller *speller, const Node *node);

static void add_word(Speller *speller, Form form, Builtin builtin)
{
    const Word *word = dialect_word(speller->dialect, form, builtin);
    buffer_add(&speller->out,
               word ? spell_word(speller->out.arena, speller->outline, word, NULL) : "?");
}

static void add_value(Speller *speller, const char *before, const Node *node)
{
    buffer_format(&speller->out, "%s%s", before, node->in_parentheses ? "(" : "");
    add_node(speller, node);
    buffer_add(&speller->out, node->in_parentheses ? ")" : "");
}

static void add_list(Speller *speller, const Node *node, const char *separator)
{
    for (size_t i = 0; i < node->count; i++)
        add_value(speller, i > 0 ? separator : "", node->children[i]);
}

static void add_inputs(Speller *speller, const Node *node)
{
    const Notation *notation = &speller->dialect->notation;
    if (node->kind == NODE_BUILTIN || !notation->calls_have_parentheses) {
        buffer_add(&speller->out, node->count > 0 ? " " : "");
        add_list(speller, node, notation->call_comma);
        return;
    }
    buffer_add(&speller->out, notation->call_open);
    for (size_t i = 0; i < node->count; i++) {
        buffer_add(&speller->out, i > 0 ? notation->call_comma : "");
        add_node(speller, node->children[i]);
    }
    buffer_add(&speller->out, notation->call_close);
}

/* A sign that has no entry in spell_sign() comes from a program of this dialect. */
static void add_operation(Speller *speller, const Node *node)
{
    const Token *token = node->token;
    if (node->builtin == BUILTIN_LIST) {
        buffer_add(&speller->out, "[");
        add_list(speller, node, " ");
        buffer_add(&speller->out, "]");
        return;
    }
    const Keyword *keyword = keyword_of(token);
    if (keyword && (keyword->word->form != FORM_OPERATOR || node->count == 1)) {
        add_word(speller, FORM_NONE, node->builtin);
        add_inputs(speller, node);
        return;
    }
    const char *sign = spell_sign(speller->dialect, node->builtin);
    const char *space = token->follows_space && node->count == 2 ? " " : "";
    if (node->count == 2)
        add_value(speller, "", node->children[0]);
    buffer_add(&speller->out, space);
    if (keyword)
        add_word(speller, FORM_NONE, node->builtin);
    else
        buffer_add(&speller->out, sign ? sign : token->sign->text);
    add_value(speller, space, node->children[node->count - 1]);
}

static void add_assignment(Speller *speller, const Node *node)
{
    const Node *target = node->children[0];
    const Node *value = node->children[1];
    const char *sign = spell_sign(speller->dialect, node->builtin);
    if (dialect_word(speller->dialect, FORM_MAKE, BUILTIN_NOTHING)) {
        const char *name = variable_spelling(speller->outline->program, target);
        add_word(speller, FORM_MAKE, BUILTIN_NOTHING);
        add_value(speller, text_format(speller->out.arena, " \"%s ", name + 1), value);
        return;
    }
    add_node(speller, target);
    if (sign && value->token->kind == TOKEN_INCREMENT)
        buffer_format(&speller->out, "%s%s", sign, sign);
    else
        add_value(speller, text_format(speller->out.arena, " %s= ", sign ? sign : ""), value);
}

static void add_range_head(Speller *speller, const Node *node)
{
    add_word(speller, FORM_FOR, BUILTIN_NOTHING);
    add_value(speller, " ", node->children[0]);
    add_value(speller, " = ", node->children[1]);
    for (size_t i = 2; i < 4 && node->children[i]; i++) {
        buffer_add(&speller->out, " ");
        add_word(speller, i == 2 ? FORM_TO : FORM_STEP, BUILTIN_NOTHING);
        add_value(speller, " ", node->children[i]);
    }
}

static void add_head(Speller *speller, const Node *node)
{
    if (node_is_clause_loop(node)) {
        const Node *loop = node->children[1];
        add_word(speller, FORM_FOR, BUILTIN_NOTHING);
        buffer_add(&speller->out, " (");
        add_list(speller, node->children[0], ", ");
        add_value(speller, "; ", loop->children[0]);
        buffer_add(&speller->out, "; ");
        add_list(speller, loop->children[2], ", ");
        buffer_add(&speller->out, ")");
    } else if (node->kind == NODE_FOR_RANGE) {
        add_range_head(speller, node);
    } else {
        static const Form forms[NODE_KIND_COUNT] = {
            [NODE_IF] = FORM_IF, [NODE_REPEAT] = FORM_REPEAT, [NODE_WHILE] = FORM_WHILE};
        add_word(speller, forms[node->kind], BUILTIN_NOTHING);
        add_value(speller, " ", node->children[0]);
    }
}

static void add_compound(Speller *speller, const Node *node)
{
    const char *brackets = speller->dialect->notation.block;
    const Node *head = node_is_clause_loop(node) ? node->children[1] : node;
    const char *padding = brackets[0] == '{' ? " " : "";
    add_head(speller, node);
    buffer_format(&speller->out, " %c%s", brackets[0], padding);
    add_list(speller, head->children[body_position(head)], " ");
    buffer_format(&speller->out, "%s%c", padding, brackets[1]);
}

static void add_return(Speller *speller, const Node *node)
{
    bool stops = !node->children[0] && dialect_word(speller->dialect, FORM_STOP, BUILTIN_NOTHING);
    add_word(speller, stops ? FORM_STOP : FORM_RETURN, BUILTIN_NOTHING);
    if (node->children[0])
        add_value(speller, " ", node->children[0]);
}

static void add_node(Speller *speller, const Node *node)
{
    const char *quote = speller->dialect->notation.text_quote;
    switch (node->kind) {
    case NODE_NUMBER:
        buffer_add_decimal(&speller->out, node->number, 9);
        break;
    case NODE_TEXT:
        buffer_format(&speller->out, "%s%s%s", quote, node->text, quote);
        break;
    case NODE_COLOR:
        buffer_add(&speller->out, spell_word(speller->out.arena, speller->outline,
                                             keyword_of(node->token)->word, NULL));
        break;
    case NODE_VARIABLE:
        buffer_add(&speller->out, variable_spelling(speller->outline->program, node));
        break;
    case NODE_OPERATION:
        add_operation(speller, node);
        break;
    case NODE_BUILTIN:
        add_word(speller, FORM_NONE, node->builtin);
        add_inputs(speller, node);
        break;
    case NODE_CALL:
        buffer_add(&speller->out, node->binding->last->name->symbol->text);
        add_inputs(speller, node);
        break;
    case NODE_ASSIGN:
        add_assignment(speller, node);
        break;
    case NODE_STEP_AFTER:
        add_node(speller, node->children[0]);
        break;
    case NODE_RETURN:
        add_return(speller, node);
        break;
    default:
        add_compound(speller, node);
        break;
    }
}

const char *spell_node(Arena *arena, const Outline *outline, const Node *node)
{
    Speller speller = {{.arena = arena}, outline, outline->program->dialect};
    add_value(&speller, "", node);
    return buffer_finish(&speller.out);
}

const char *spell_head(Arena *arena, const Outline *outline, const Node *node)
{
    Speller speller = {{.arena = arena}, outline, outline->program->dialect};
    add_head(&speller, node);
    return buffer_finish(&speller.out);
}

bool can_spell(const Node *node)
{
    if (node_is_clause_loop(node)) {
        const Node *loop = node->children[1];
        return loop->children[0] && can_spell(node->children[0]) && can_spell(loop);
    }
    switch (node->kind) {
    case NODE_REPEAT:
    case NODE_WHILE:
    case NODE_IF:
        if (!node->children[0] || (node->kind == NODE_IF && node->children[2]))
            return false;
        break;
    case NODE_BUILTIN:
    case NODE_OPERATION:
        if (node->builtin == BUILTIN_NOTHING)
            return false;
        break;
    case NODE_NUMBER:
    case NODE_TEXT:
    case NODE_COLOR:
    case NODE_VARIABLE:
    case NODE_CALL:
    case NODE_ASSIGN:
    case NODE_STEP_AFTER:
    case NODE_RETURN:
    case NODE_FOR_RANGE:
    case NODE_BLOCK:
        break;
    default:
        return false;
    }
    for (size_t i = 0; i < node->count; i++)
        if (node->children[i] && !can_spell(node->children[i]))
            return false;
    return true;
}
