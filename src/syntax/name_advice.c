/* Finds advice for an unknown word by trying the likely causes in turn, from the most specific to
 * the least: a missing or extra space, a variable without its sign, a word of another Logo or
 * dialect, a typing mistake, and a keyword in another language. The costly step is the edit
 * distance to every keyword, so only a program's first faults get advice. */
#include "syntax/name_advice.h"

#include "base/suggest.h"
#include "source/fold.h"
#include "syntax/look_alikes.h"
#include "syntax/other_logos.h"
#include "syntax/vocabulary_guess.h"

#include <string.h>

/* These bound the time that advice takes. Real programs have fewer faults and fewer procedures. */
enum { MOST_ADVISED = 200, MOST_PROCEDURES_OFFERED = 200 };

static const Saying no_advice = {MSG_NONE};

static bool is_known(const Parser *parser, const char *text)
{
    const Symbol *symbol = program_symbol(parser->program, text);
    return symbol->keyword || program_binding(parser->program, symbol, NULL);
}

/* A command and its input without a space between them, as in "fd100". */
static Saying advice_on_glued_number(const Parser *parser, const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && name[length - 1] >= '0' && name[length - 1] <= '9')
        length--;
    const char *command = text_copy(parser->arena, name, length);
    if (!name[length] || !is_known(parser, command))
        return no_advice;
    return SAY(MSG_PUT_A_SPACE, text_format(parser->arena, "%s %s", command, name + length));
}

/* A keyword that is written as two words, as in "pen up". */
static Saying advice_on_split_word(const Parser *parser, const Token *token)
{
    if (token[1].kind != TOKEN_WORD || token[1].starts_line)
        return no_advice;
    const char *joined =
        text_format(parser->arena, "%s%s", token->symbol->text, token[1].symbol->text);
    return is_known(parser, joined) ? SAY(MSG_ONE_WORD, joined) : no_advice;
}

/* A variable without its sign, or an assignment in the notation of another dialect. */
static Saying advice_on_variable(const Parser *parser, const Token *token)
{
    const Program *program = parser->program;
    const char *sign = program->dialect->notation.variable_sign;
    const Word *make = dialect_word(program->dialect, FORM_MAKE, BUILTIN_NOTHING);
    bool is_assigned = token[1].kind == TOKEN_ASSIGN || (make && token[1].kind == TOKEN_EQUAL);
    if (!*sign || (!is_assigned && !program_variable(program, token->symbol)->is_variable))
        return no_advice;
    const char *name = token->symbol->text;
    if (is_assigned && make && token->starts_line)
        return SAY(MSG_ASSIGN_WITH,
                   text_format(parser->arena, "%s \"%s", form_spelling(parser, FORM_MAKE), name));
    return SAY(MSG_WRITE_VARIABLE, text_format(parser->arena, "%s%s", sign, name));
}

/* A keyword of another dialect. The advice names this dialect's word for it, if there is one. */
static Saying advice_on_foreign_word(const Parser *parser, const char *name)
{
    const Program *program = parser->program;
    for (size_t i = 0; dialects[i]; i++) {
        const Keyword *foreign =
            lexicon_find(program->reading.lexicon, parser->arena, dialects[i], name);
        if (!foreign || dialects[i] == program->dialect || foreign->word->form == FORM_UNSUPPORTED)
            continue;
        const Word *word = foreign->word;
        bool is_plain_command =
            word->builtin == BUILTIN_NOTHING && form_class(word->form) == FORM_CLASS_PLAIN;
        const Word *own =
            is_plain_command ? NULL : dialect_word(program->dialect, word->form, word->builtin);
        if (!own)
            return SAY(MSG_FOREIGN_WORD, dialects[i]->title, program->dialect->title);
        return SAY(MSG_FOREIGN_WORD_WITH_OWN, dialects[i]->title, program->dialect->title,
                   lexicon_is_translation(program->reading.lexicon)
                       ? program_spelling(parser->arena, program, own)
                       : word_spelling(parser->arena, own, foreign->language));
    }
    return no_advice;
}

/* A keyword of the same dialect, but not in the language of the rest of the program. */
static Saying advice_on_other_language(const Parser *parser, const char *name)
{
    const Program *program = parser->program;
    const Keyword *other =
        lexicon_find(program->reading.lexicon->base, parser->arena, program->dialect, name);
    if (!other)
        other = vocabulary_search(parser->arena, program, name);
    if (!other || other->vocabulary == program->vocabulary)
        return no_advice;
    return SAY(MSG_OTHER_KEYWORDS, other->vocabulary->code, program->vocabulary->code,
               program_spelling(parser->arena, program, other->word));
}

static Suggestion nearest_procedure(const Program *program, const char *name)
{
    Suggestion suggestion = suggestion_start(name);
    for (size_t i = 0; i < program->bindings.count && i < MOST_PROCEDURES_OFFERED; i++)
        suggestion_offer(&suggestion, program->bindings.items[i]->last->name->symbol->text);
    return suggestion;
}

/* One word of another Logo may as well be the program's own procedure, mistyped. */
static Saying advice_on_other_logo(Parser *parser, const Token *token)
{
    Saying advice = other_logo_advice_on_word(parser->program, token);
    if (advice.id == MSG_NONE || parser_other_logo(parser).id != MSG_NONE)
        return advice;
    const char *procedure = nearest_procedure(parser->program, token->symbol->text).best;
    return procedure ? SAY(MSG_DID_YOU_MEAN, procedure) : advice;
}

static Saying advice_on_typo(const Parser *parser, const char *name)
{
    const Program *program = parser->program;
    const Lexicon *lexicon = program->reading.lexicon;
    Suggestion suggestion = nearest_procedure(program, name);
    for (size_t i = 0; i < lexicon->keywords.count; i++) {
        const Keyword *keyword = &lexicon->keywords.items[i];
        if (keyword->dialect == program->dialect && keyword->word->form != FORM_UNSUPPORTED &&
            (keyword->language == word_language(name) || lexicon_is_translation(lexicon)))
            suggestion_offer(&suggestion, keyword->spelling);
    }
    return suggestion.best ? SAY(MSG_DID_YOU_MEAN, suggestion.best) : no_advice;
}

/* A procedure or a keyword that the name is, but for the alphabet. */
static Saying advice_on_alphabet(const Program *program, const char *name)
{
    const Lexicon *lexicon = program->reading.lexicon;
    for (size_t i = 0; i < program->bindings.count && i < MOST_PROCEDURES_OFFERED; i++) {
        const char *procedure = program->bindings.items[i]->last->name->symbol->text;
        if (names_look_alike(name, procedure))
            return SAY(MSG_DID_YOU_MEAN, procedure);
    }
    for (size_t i = 0; i < lexicon->keywords.count; i++) {
        const Keyword *keyword = &lexicon->keywords.items[i];
        if (keyword->dialect == program->dialect && keyword->word->form != FORM_UNSUPPORTED &&
            names_look_alike(name, keyword->spelling))
            return SAY(MSG_DID_YOU_MEAN, keyword->spelling);
    }
    return no_advice;
}

static Saying advice_on_name(Parser *parser, const Token *token)
{
    const Program *program = parser->program;
    const char *name = token->symbol->text;
    if (program->reading.is_trial || program->findings.list.count > MOST_ADVISED)
        return no_advice;
    Saying advice = other_logo_advice_on_syntax(program, token);
    if (advice.id == MSG_NONE)
        advice = advice_on_glued_number(parser, name);
    if (advice.id == MSG_NONE)
        advice = advice_on_split_word(parser, token);
    if (advice.id == MSG_NONE)
        advice = advice_on_variable(parser, token);
    if (advice.id == MSG_NONE)
        advice = advice_on_alphabet(program, name);
    if (advice.id == MSG_NONE)
        advice = advice_on_other_logo(parser, token);
    if (advice.id == MSG_NONE)
        advice = advice_on_foreign_word(parser, name);
    if (advice.id == MSG_NONE && parser_other_logo(parser).id != MSG_NONE)
        return no_advice; /* In another language, the nearest of our words is no guide. */
    if (advice.id == MSG_NONE)
        advice = advice_on_typo(parser, name);
    if (advice.id == MSG_NONE)
        advice = advice_on_other_language(parser, name);
    if (advice.id != MSG_NONE)
        return advice;
    bool is_prose = token[1].kind == TOKEN_WORD && !token[1].starts_line &&
                    !is_known(parser, token[1].symbol->text);
    return is_prose ? SAY(MSG_COMMENTS_ARE, program->dialect->notation.comment)
                    : SAY(MSG_DEFINE_IT, form_spelling(parser, FORM_DEFINE));
}

Node *parse_unknown_name(Parser *parser)
{
    const Token *token = parser_take(parser);
    const char *name = parser_spelling(parser, token);
    Saying advice = advice_on_name(parser, token);
    Node *error = parser_error_when_reached(parser, token, SAY(MSG_UNKNOWN_NAME, name), advice);
    if (advice.id == MSG_DID_YOU_MEAN)
        diagnostic_advise(&parser->program->findings, error->diagnostic,
                          advice_on_look_alike(parser->arena, name, advice.details[0].text));
    return error;
}

/* Whether the line that starts at `first` reads as prose. A line that starts with a command, even a
 * mistyped or foreign one, is a mistake instead. But a title may start with a number, or with a
 * keyword such as "Για" or "To" if unknown words follow. */
static bool looks_like_title(const Parser *parser, const Token *first)
{
    bool has_second = first[1].kind == TOKEN_WORD && !first[1].starts_line;
    if (has_second && !first[2].starts_line && parser_lacks_word(parser, first + 2))
        return true;
    if (!parser_lacks_word(parser, first))
        return first->kind != TOKEN_WORD && first->kind != TOKEN_VARIABLE;
    return has_second || (advice_on_foreign_word(parser, first->symbol->text).id == MSG_NONE &&
                          advice_on_glued_number(parser, first->symbol->text).id == MSG_NONE);
}

void advise_on_title(Parser *parser, Diagnostic *error)
{
    const Reading *reading = &parser->program->reading;
    Place first = parser->first->place;
    if (reading->is_trial || reading->keeps_going ||
        other_logo_is_named_in(diagnostic_first_advice(error)) ||
        parser_other_logo(parser).id != MSG_NONE ||
        !part_is_main(reading->parts.items[first.part].kind) || error->severity != SEVERITY_ERROR ||
        error->is_limit)
        return;
    bool more_follows = parser->end[-1].place.line > first.line;
    if (error->place.line == first.line && more_follows &&
        looks_like_title(parser, parser->first) &&
        error == diagnostics_first_error(&parser->program->findings))
        diagnostic_advise(&parser->program->findings, error, SAY(MSG_TITLE_LINE));
}
