/* Turns an error's message and advice into changes of the text. Where the message does not say
 * enough, as for a lost bracket, each likely place gives one fix, and the caller runs them all. */
#include "repair/propose/typos.h"

#include "base/buffer.h"
#include "repair/edit/spelling.h"

#include <string.h>

/* Places to try for a lost bracket. */
enum { MOST_PLACES = 40 };

typedef struct {
    Arena *arena;
    const Outline *outline;
    Fixes fixes;
} Fixer;

static TokenSpan only(const Token *token)
{
    return (TokenSpan){token, token};
}

static void add_fix(Fixer *fixer, const Splice *splices, size_t count, Saying cure)
{
    Fix fix = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(fixer->arena, &fix.splices, splices[i]);
    fix.change = change_of_splices(fixer->arena, fixer->outline, &fix.splices);
    fix.change.cause = cure.id == MSG_CURE_ADD_AFTER ? MSG_MEND_LOST_SIGN : MSG_MEND_TYPO;
    fix.change.cure = cure;
    PUSH(fixer->arena, &fixer->fixes, fix);
}

static void replace(Fixer *fixer, TokenSpan span, const char *text)
{
    Splice splice = {outline_range(fixer->outline, span), text};
    add_fix(fixer, &splice, 1,
            SAY(MSG_CURE_CHANGE, quote_span(fixer->arena, fixer->outline, span), text));
}

static void take_out(Fixer *fixer, TokenSpan span)
{
    Splice splice = {outline_range(fixer->outline, span), .leaves_gap = true};
    add_fix(fixer, &splice, 1,
            SAY(MSG_CURE_REMOVE, quote_span(fixer->arena, fixer->outline, span)));
}

static const Token *line_first(const Token *token)
{
    while (!token->starts_line)
        token--;
    return token;
}

static const Token *line_last(const Token *token)
{
    while (!token[1].starts_line)
        token++;
    return token;
}

static bool starts_statement(const Fixer *fixer, const Token *token)
{
    if (token->kind != TOKEN_WORD)
        return token->kind == TOKEN_END || token_closes(token) ||
               (token->kind == TOKEN_VARIABLE && token[1].kind == TOKEN_ASSIGN);
    const Keyword *keyword = token->symbol->keyword;
    Form form = keyword ? keyword->word->form : FORM_NONE;
    if (form == FORM_NONE)
        return token->starts_line || token[1].kind == TOKEN_ASSIGN ||
               program_binding(fixer->outline->program, token->symbol, NULL);
    return form != FORM_FUNCTION && form != FORM_COLOR && form != FORM_OPERATOR &&
           form != FORM_TO && form != FORM_STEP && form != FORM_IN;
}

static bool has_form(const Token *token, Form form)
{
    return token->kind == TOKEN_WORD && token->symbol->keyword &&
           token->symbol->keyword->word->form == form;
}

/* The statement that ends with that token, as far as it is on its line. */
static TokenSpan statement_ending(const Fixer *fixer, const Token *last)
{
    const Token *first = last;
    while (!first->starts_line && (token_closes(last) || !starts_statement(fixer, first)))
        first--;
    return (TokenSpan){first, last};
}

/* The closer gets a line of its own, below `head`, if the body has lines of its own. */
static void close_after(Fixer *fixer, const Splice *opening, const Token *head, const Token *last,
                        const char *closer)
{
    const Outline *outline = fixer->outline;
    size_t end = outline_range(outline, only(last)).end;
    Splice splices[2] = {{{end, end}, closer}};
    if (*closer != ')' && last[1].starts_line && last->place.line > head->place.line) {
        end += strcspn(outline->text + end, "\n");
        splices[0] = (Splice){
            {end, end},
            text_format(fixer->arena, "%s%s", line_break(fixer->arena, outline, head), closer)};
    } else if (*closer != ')' && *closer != ']') {
        splices[0].before = text_format(fixer->arena, " %s", closer);
    }
    const char *before = quote_span(fixer->arena, outline, statement_ending(fixer, last));
    if (opening)
        splices[1] = *opening;
    add_fix(fixer, splices, opening ? 2 : 1, SAY(MSG_CURE_ADD_AFTER, closer, before));
}

/* The last token of the lines that are indented further than that of `opener`, or NULL. */
static const Token *end_of_indentation(const Token *opener)
{
    uint32_t column = line_first(opener)->place.column;
    const Token *last = line_last(opener);
    while (last[1].kind != TOKEN_END && last[1].place.column > column)
        last = line_last(last + 1);
    return last != line_last(opener) ? last : NULL;
}

/* Tries the closer after each statement from `first` on: where the indentation ends, and then from
 * the last to the first. */
static void close_anywhere(Fixer *fixer, const Splice *opening, const Token *head,
                           const Token *first, const char *closer)
{
    ARRAY(const Token *) places = {0};
    for (const Token *token = first;
         token->kind != TOKEN_END && places.count < MOST_PLACES && !token_closes(token) &&
         !has_form(token, FORM_END) && !has_form(token, FORM_DEFINE);
         token++) {
        token += token_opens(token) ? token->to_partner : 0;
        if (*closer == ')' ? !token_is_punctuation(token) : starts_statement(fixer, token + 1))
            PUSH(fixer->arena, &places, token);
        if (*closer == ')' && starts_statement(fixer, token + 1))
            break;
    }
    const Token *likeliest = *closer != ')' ? end_of_indentation(head) : NULL;
    if (likeliest)
        close_after(fixer, opening, head, likeliest, closer);
    for (size_t i = places.count; i-- > 0;)
        if (places.items[i] != likeliest)
            close_after(fixer, opening, head, places.items[i], closer);
}

/* An outer bracket takes the closer of an inner one that has lost its own, so each is tried. */
static void close_bracket(Fixer *fixer, const Token *opener, const char *closer)
{
    for (const Token *token = opener;
         token->kind != TOKEN_END && !has_form(token, FORM_END) && fixer->fixes.count < MOST_PLACES;
         token++)
        if (token->kind == opener->kind && (token == opener || token->to_partner > 0))
            close_anywhere(fixer, NULL, token, token + 1, closer);
}

static void change_brackets(Fixer *fixer, const Token *token)
{
    const Outline *outline = fixer->outline;
    const char *brackets = outline->program->dialect->notation.block;
    while (token->kind != TOKEN_END && !(token_opens(token) && starts_statement(fixer, token + 1)))
        token++;
    if (token->kind == TOKEN_END || token->to_partner == 0)
        return;
    const Token *closer = token + token->to_partner;
    const Splice splices[] = {
        {outline_range(outline, only(token)), text_copy(fixer->arena, brackets, 1)},
        {outline_range(outline, only(closer)), brackets + 1}};
    add_fix(fixer, splices, 2,
            SAY(MSG_CURE_CHANGE,
                text_format(fixer->arena, "%s…%s", quote_span(fixer->arena, outline, only(token)),
                            quote_span(fixer->arena, outline, only(closer))),
                text_format(fixer->arena, "%c…%c", brackets[0], brackets[1])));
}

static void add_comma(Fixer *fixer, const Token *command)
{
    for (const Token *token = command + 1; token->kind != TOKEN_END && !token[1].starts_line;
         token++) {
        bool is_next_a_value = token[1].kind == TOKEN_NUMBER || token[1].kind == TOKEN_VARIABLE;
        if (!is_next_a_value || token_is_punctuation(token) || token_opens(token))
            continue;
        size_t end = outline_range(fixer->outline, only(token)).end;
        add_fix(
            fixer, &(Splice){{end, end}, ","}, 1,
            SAY(MSG_CURE_ADD_AFTER, ",", quote_span(fixer->arena, fixer->outline, only(token))));
        return;
    }
}

static void add_input(Fixer *fixer, const Token *command)
{
    const Keyword *keyword = command->kind == TOKEN_WORD ? command->symbol->keyword : NULL;
    bool is_bare = token_opens(command + 1) || starts_statement(fixer, command + 1);
    if (!is_bare ||
        (keyword && keyword->word->form != FORM_COMMAND && keyword->word->form != FORM_REPEAT))
        return;
    size_t end = outline_range(fixer->outline, only(command)).end;
    add_fix(fixer, &(Splice){{end, end}, " 1"}, 1,
            SAY(MSG_CURE_ADD_AFTER, "1", quote_span(fixer->arena, fixer->outline, only(command))));
    LAST(&fixer->fixes).has_placeholder = true;
}

/* A word that resembles none may stand for one of the first commands that pupils learn, or for
 * `repeat` if an input and a block follow it. */
static void guess_command(Fixer *fixer, const Token *token)
{
    static const Builtin first_commands[] = {BUILTIN_FORWARD,  BUILTIN_RIGHT,  BUILTIN_LEFT,
                                             BUILTIN_BACKWARD, BUILTIN_PEN_UP, BUILTIN_PEN_DOWN};
    const Dialect *dialect = fixer->outline->program->dialect;
    const Token *last = token;
    while (!last[1].starts_line && !starts_statement(fixer, last + 1) && !token_opens(last + 1))
        last++;
    if (last != token && token_opens(last + 1) && last[1].kind != TOKEN_OPEN_PARENTHESIS) {
        const Word *loop = dialect_word(dialect, FORM_REPEAT, BUILTIN_NOTHING);
        replace(fixer, only(token), spell_word(fixer->arena, fixer->outline, loop, NULL));
        return;
    }
    take_out(fixer, (TokenSpan){token, last});
    for (size_t i = 0; i < COUNT_OF(first_commands); i++) {
        const Word *word = dialect_word(dialect, FORM_NONE, builtin_in(dialect, first_commands[i]));
        replace(fixer, only(token), spell_word(fixer->arena, fixer->outline, word, NULL));
    }
}

/* Whether the token is written directly after the one before it, as part of one word. */
static bool continues_word(const Token *token)
{
    return !token->starts_line && !token->follows_space &&
           (token->kind == TOKEN_WORD || token->kind == TOKEN_NUMBER) &&
           (token[-1].kind == TOKEN_WORD || token[-1].kind == TOKEN_NUMBER);
}

/* Mends a number with letters that look like digits, such as 1OO or l00. Returns false if the word
 * around the token is no such number. */
static bool read_as_number(Fixer *fixer, const Token *token)
{
    static const struct {
        const char *letter;
        const char *digit;
    } look_alikes[] = {{"O", "0"}, {"o", "0"}, {"Ο", "0"}, {"ο", "0"},
                       {"l", "1"}, {"I", "1"}, {"Ι", "1"}};
    TokenSpan word = only(token);
    while (continues_word(word.first))
        word.first--;
    while (continues_word(word.last + 1))
        word.last++;
    const char *text = outline_text(fixer->arena, fixer->outline, word);
    if (!strpbrk(text, "0123456789"))
        return false;
    Buffer number = {.arena = fixer->arena};
    while (*text) {
        const char *digit = strchr("0123456789.", *text);
        size_t length = 1;
        for (size_t i = 0; i < COUNT_OF(look_alikes) && !digit; i++) {
            length = strlen(look_alikes[i].letter);
            if (strncmp(text, look_alikes[i].letter, length) == 0)
                digit = look_alikes[i].digit;
        }
        if (!digit)
            return false;
        buffer_add_bytes(&number, digit, 1);
        text += length;
    }
    replace(fixer, word, buffer_text(&number));
    return true;
}

static void take_out_comma(Fixer *fixer, const Token *comma)
{
    replace(fixer, only(comma), comma[1].follows_space ? "" : " ");
    LAST(&fixer->fixes).change.cure = SAY(MSG_CURE_REMOVE, ",");
}

static void follow_advice(Fixer *fixer, const Token *token, Saying advice)
{
    const Outline *outline = fixer->outline;
    const char *meant = advice.details[0].text;
    size_t start = outline_range(outline, only(token)).start;
    switch (advice.id) {
    case MSG_DID_YOU_MEAN:
        replace(fixer, only(token), meant);
        break;
    case MSG_FOREIGN_WORD_WITH_OWN:
        replace(fixer, only(token), advice.details[2].text);
        break;
    case MSG_PUT_A_SPACE:
        if (!strchr(meant, ' ')) /* The advice holds only the start of a very long name. */
            break;
        /* The number stays the pupil's own, in case it is wrong too. */
        start = outline_range(outline, only(token)).end - strlen(strrchr(meant, ' ') + 1);
        add_fix(fixer, &(Splice){{start, start}, " "}, 1,
                SAY(MSG_CURE_CHANGE, token->symbol->text, meant));
        break;
    case MSG_WRITE_VARIABLE:
        replace(fixer, (TokenSpan){token, token + (token->kind != TOKEN_WORD)}, meant);
        break;
    case MSG_ONE_WORD:
    case MSG_ASSIGN_WITH:
        replace(fixer, (TokenSpan){token, token + 1}, meant);
        break;
    case MSG_COMPARE_WITH_TWO:
        replace(fixer, only(token), "==");
        break;
    case MSG_NO_COMMAS:
        take_out_comma(fixer, token);
        break;
    case MSG_USE_COMMAS:
        add_comma(fixer, token);
        break;
    case MSG_BLOCKS_ARE:
        change_brackets(fixer, token);
        break;
    case MSG_COMMENTS_ARE:
    case MSG_NOT_CODE:
        add_fix(fixer, &(Splice){{start, start}, meant, .after = " "}, 1,
                SAY(MSG_CURE_ADD_BEFORE, meant,
                    quote_span(fixer->arena, outline, (TokenSpan){token, line_last(token)})));
        break;
    default:
        break;
    }
}

/* The token is the comma before the input. That may be no input at all, but the next command. */
static void take_out_extra_input(Fixer *fixer, const Token *token)
{
    if (token->kind != TOKEN_COMMA)
        return;
    const Token *last = token;
    while (!last[1].starts_line && !starts_statement(fixer, last + 1))
        last += 1 + (token_opens(last + 1) ? last[1].to_partner : 0);
    if (last == token) {
        take_out_comma(fixer, token);
        return;
    }
    take_out(fixer, (TokenSpan){token, last});
}

static void follow_message(Fixer *fixer, const Token *token, const Diagnostic *error)
{
    Saying saying = error->saying;
    bool is_guess = diagnostic_first_advice(error).id == MSG_DID_YOU_MEAN;
    switch (saying.id) {
    case MSG_UNKNOWN_NAME:
        if (fixer->fixes.count == 0 || is_guess)
            guess_command(fixer, token);
        break;
    case MSG_DECIMAL_COMMA:
        replace(fixer, (TokenSpan){token - 1, token + 1},
                text_format(fixer->arena, "%s.%s", saying.details[0].text, saying.details[1].text));
        break;
    case MSG_NAME_NEEDS_QUOTE:
        replace(fixer, only(token), strchr(saying.details[0].text, '"'));
        break;
    case MSG_UNCLOSED_BRACKET:
        close_bracket(fixer, token, saying.details[1].text);
        break;
    case MSG_MISSING_END:
        close_anywhere(fixer, NULL, token, line_last(token) + 1, saying.details[1].text);
        break;
    case MSG_UNEXPECTED:
        if (token_opens(token) && fixer->fixes.count == 0)
            change_brackets(fixer, token);
        take_out(fixer, only(token));
        break;
    case MSG_STRAY_BRACKET:
    case MSG_STRAY_END:
        take_out(fixer, only(token));
        break;
    case MSG_EXTRA_INPUT:
        take_out_extra_input(fixer, token);
        break;
    case MSG_MISSING_INPUT:
    case MSG_MISSING_NTH_INPUT:
        add_input(fixer, token);
        if (fixer->fixes.count == 0)
            change_brackets(fixer, token);
        break;
    default:
        break;
    }
}

Fixes fixes_for_error(Arena *arena, const Outline *outline, const Diagnostic *error)
{
    Fixer fixer = {arena, outline};
    for (const Token *token = outline->tokens; token->kind != TOKEN_END; token++) {
        Place place = token->place;
        if (place.part == error->place.part && place.line == error->place.line &&
            place.column == error->place.column) {
            if (error->id == MSG_UNKNOWN_NAME && read_as_number(&fixer, token))
                break;
            follow_advice(&fixer, token, diagnostic_first_advice(error));
            follow_message(&fixer, token, error);
        }
    }
    return fixer.fixes;
}

static void add_both_brackets(Fixer *fixer, const Site *owner, const Token *body)
{
    const char *brackets = fixer->outline->program->dialect->notation.block;
    size_t end = outline_range(fixer->outline, only(body - 1)).end;
    Splice opening = {{end, end}, text_format(fixer->arena, " %c", brackets[0])};
    size_t first = fixer->fixes.count;
    close_anywhere(fixer, &opening, owner->span.first, body, brackets + 1);
    for (size_t i = first; i < fixer->fixes.count; i++) {
        Fix *fix = &fixer->fixes.items[i];
        const Token *last = body;
        while (last[1].kind != TOKEN_END &&
               outline_range(fixer->outline, only(last + 1)).start < fix->change.range.end)
            last++;
        fix->change.cause = MSG_MEND_LOST_SIGN;
        fix->change.cure =
            SAY(MSG_CURE_WRAP, quote_span(fixer->arena, fixer->outline, (TokenSpan){body, last}),
                text_format(fixer->arena, "%c…%c", brackets[0], brackets[1]));
    }
}

Fixes fixes_for_brackets(Arena *arena, const Outline *outline)
{
    Fixer fixer = {arena, outline};
    for (size_t i = 0; i < outline->blocks.count && fixer.fixes.count < MOST_PLACES; i++) {
        const Block *block = outline->blocks.items[i];
        const Token *opener = block->opener;
        if (opener && opener->kind == TOKEN_OPEN_BRACE && opener->to_partner == 0)
            close_bracket(&fixer, opener, "}");
        else if (opener && block->owner && !block->is_open && opener[1].kind == TOKEN_SEMICOLON)
            take_out(&fixer, only(opener + 1)); /* It ends the loop or condition before its body. */
        else if (opener && block->owner && !block->is_open &&
                 block->owner->head->kind != NODE_BLOCK)
            add_both_brackets(&fixer, block->owner, opener + 1);
    }
    return fixer.fixes;
}
