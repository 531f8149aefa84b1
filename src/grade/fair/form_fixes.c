/* Looks at the line of an error for prose and for the habits of school mathematics and of other
 * languages, and adds the fixes that the error's own message suggests. */
#include "grade/fair/form_fixes.h"

typedef struct {
    Arena *arena;
    const Outline *outline;
    const Diagnostic *error;
    const Token *first, *last; /* Of the error's line. */
    const Token *token;        /* That it is at. */
    Fixes fixes;
} ErrorLine;

static TextRange range_of(const ErrorLine *line, const Token *first, const Token *last)
{
    return outline_range(line->outline, (TokenSpan){first, last});
}

static void add_fix(ErrorLine *line, Splices splices, MessageId cause, Saying cure)
{
    Fix fix = {splices, change_of_splices(line->arena, line->outline, &splices)};
    fix.change.cause = cause;
    fix.change.cure = cure;
    PUSH(line->arena, &line->fixes, fix);
}

static void replace(ErrorLine *line, const Token *first, const Token *last, const char *text)
{
    Splices splices = {0};
    PUSH(line->arena, &splices, (Splice){range_of(line, first, last), text});
    add_fix(line, splices, MSG_MEND_TYPO,
            SAY(MSG_CURE_CHANGE, quote_span(line->arena, line->outline, (TokenSpan){first, last}),
                text));
}

static bool is_value(const Token *token)
{
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_VARIABLE ||
           token->kind == TOKEN_EQUAL || token->kind == TOKEN_TEXT;
}

/* Prose has no block, no variable, and no command with an input. It may start with a word that
 * happens to be a command, but then goes on with several that are not. */
static bool may_be_prose(const ErrorLine *line)
{
    enum { SEVERAL = 3 };
    size_t unknown = 0;
    for (const Token *token = line->first; token <= line->last; token++) {
        bool is_known =
            token->kind == TOKEN_WORD && !program_lacks_word(line->outline->program, token);
        bool is_block_bracket = (token_opens(token) || token_closes(token)) &&
                                token_bracket(token)->opener != TOKEN_OPEN_PARENTHESIS;
        if (is_block_bracket || token->kind == TOKEN_VARIABLE ||
            (is_known && token < line->last && is_value(token + 1)))
            return false;
        unknown += token->kind == TOKEN_WORD && !is_known && !token->symbol->is_variable;
    }
    bool is_the_end = line->first == line->last && line->error->id == MSG_STRAY_END;
    if (token_word(line->first))
        return unknown >= SEVERAL || is_the_end;
    return unknown > 0 || line->first->kind != TOKEN_WORD;
}

/* A word or two that are nearly a command, or a word with just a number, is more likely a typo. */
static bool is_likely_prose(const ErrorLine *line)
{
    size_t count = (size_t)(line->last - line->first) + 1;
    MessageId advice = diagnostic_first_advice(line->error).id;
    bool has_cure = advice == MSG_DID_YOU_MEAN || advice == MSG_ONE_WORD ||
                    advice == MSG_PUT_A_SPACE || advice == MSG_FOREIGN_WORD_WITH_OWN;
    bool has_input = count > 1 && line->first[1].kind == TOKEN_NUMBER;
    return !(has_cure && (count == 1 || has_input || advice != MSG_DID_YOU_MEAN)) &&
           !(count == 2 && has_input);
}

static void comment_out(ErrorLine *line)
{
    size_t start = range_of(line, line->first, line->first).start;
    const char *sign = line->outline->program->dialect->notation.comment;
    Splices splices = {0};
    PUSH(line->arena, &splices, (Splice){{start, start}, sign, .after = " "});
    add_fix(line, splices, MSG_MARK_PROSE, SAY(MSG_NONE, sign));
}

static void read_x_as_times(ErrorLine *line)
{
    static const char *const signs[] = {"x", "X", "χ", "Χ", NULL};
    const Token *token = line->token;
    if (token->kind == TOKEN_WORD && token > line->first && token < line->last &&
        text_index(token->symbol->text, signs) >= 0)
        replace(line, token, token, "*");
}

/* Where commas part inputs, 0,7 is read as two of them. */
static void read_decimal_commas(ErrorLine *line)
{
    for (const Token *token = line->first + 1; token < line->last; token++)
        if (token->kind == TOKEN_COMMA && !token->follows_space && !token[1].follows_space &&
            token[-1].kind == TOKEN_NUMBER && token[1].kind == TOKEN_NUMBER)
            replace(
                line, token - 1, token + 1,
                text_format(
                    line->arena, "%s.%s",
                    outline_text(line->arena, line->outline, (TokenSpan){token - 1, token - 1}),
                    outline_text(line->arena, line->outline, (TokenSpan){token + 1, token + 1})));
}

/* Other languages print several things with commas between. */
static void join_with_plus(ErrorLine *line)
{
    Splices splices = {0};
    bool has_text = false;
    for (const Token *token = line->first; token <= line->last; token++) {
        has_text |= token->kind == TOKEN_TEXT;
        if (token >= line->token && token->kind == TOKEN_COMMA)
            PUSH(line->arena, &splices, (Splice){range_of(line, token, token), " +"});
    }
    if (has_text && splices.count > 0)
        add_fix(line, splices, MSG_MEND_TYPO, SAY(MSG_CURE_CHANGE, ",", "+"));
}

/* A name that has lost its sign has often lost it everywhere. */
static void sign_everywhere(ErrorLine *line)
{
    const Outline *outline = line->outline;
    const char *sign = outline->program->dialect->notation.variable_sign;
    const Token *name = line->token;
    if (name->kind != TOKEN_WORD || !*sign || !program_lacks_word(outline->program, name))
        return;
    Splices splices = {0};
    bool is_in_heading = false;
    bool is_declared = false;
    for (const Token *token = outline->tokens; token->kind != TOKEN_END; token++) {
        is_in_heading = token_form(token) == FORM_DEFINE ||
                        (is_in_heading && !token->starts_line && !token_opens(token));
        if (token->kind != TOKEN_WORD || token->symbol != name->symbol)
            continue;
        is_declared |= is_in_heading || token[1].kind == TOKEN_ASSIGN;
        size_t start = range_of(line, token, token).start;
        PUSH(line->arena, &splices, (Splice){{start, start}, sign});
    }
    if (is_declared && splices.count > 1)
        add_fix(line, splices, MSG_MEND_LOST_SIGN,
                SAY(MSG_CURE_CHANGE, name->symbol->text,
                    text_format(line->arena, "%s%s", sign, name->symbol->text)));
}

static bool spell_alike(const Token *token, const Token *name, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (token[i].kind != TOKEN_WORD || token[i].symbol != name[i].symbol)
            return false;
    return true;
}

/* A procedure whose name is several words. */
static void join_name(ErrorLine *line)
{
    const Token *name = line->first + 1;
    size_t length = 0;
    while (name + length <= line->last && name[length].kind == TOKEN_WORD)
        length++;
    if (token_form(line->first) != FORM_DEFINE || length < 2)
        return;
    Buffer joined = {.arena = line->arena};
    for (size_t i = 0; i < length; i++)
        buffer_format(&joined, "%s%s", i > 0 ? "_" : "", name[i].symbol->text);
    Splices splices = {0};
    for (const Token *token = line->outline->tokens; token->kind != TOKEN_END; token++) {
        if (spell_alike(token, name, length)) {
            PUSH(line->arena, &splices,
                 (Splice){range_of(line, token, token + length - 1), buffer_text(&joined)});
            token += length - 1;
        }
    }
    add_fix(line, splices, MSG_MEND_TYPO,
            SAY(MSG_CURE_CHANGE,
                quote_span(line->arena, line->outline, (TokenSpan){name, name + length - 1}),
                buffer_text(&joined)));
}

static size_t count_uses(const Outline *outline, const Token *variable)
{
    size_t count = 0;
    for (const Token *token = outline->tokens; token->kind != TOKEN_END; token++)
        count += token->kind == TOKEN_VARIABLE && token->symbol == variable->symbol;
    return count;
}

/* A variable that has no value may be an input that is never used, in letters that look the same.
 */
static void rename_to_unused_input(ErrorLine *line)
{
    const Outline *outline = line->outline;
    const Token *heading = line->token;
    while (heading > outline->tokens && token_form(heading) != FORM_DEFINE)
        heading--;
    if (line->token->kind != TOKEN_VARIABLE || token_form(heading) != FORM_DEFINE)
        return;
    for (const Token *input = heading + 1; input < line->token && !input->starts_line; input++) {
        if (input->kind != TOKEN_VARIABLE || count_uses(outline, input) > 1)
            continue;
        const char *name = outline_text(line->arena, outline, (TokenSpan){input, input});
        Splices splices = {0};
        for (const Token *token = line->token;
             token->kind != TOKEN_END && token_form(token) != FORM_DEFINE; token++)
            if (token->kind == TOKEN_VARIABLE && token->symbol == line->token->symbol)
                PUSH(line->arena, &splices, (Splice){range_of(line, token, token), name});
        add_fix(line, splices, MSG_MEND_OTHER_SPELLING,
                SAY(MSG_CURE_CHANGE,
                    quote_span(line->arena, outline, (TokenSpan){line->token, line->token}), name));
    }
}

/* A closer that would get a line of its own goes at the start of the next one instead. */
static void keep_lines(const ErrorLine *line, Fix *fix)
{
    for (size_t i = 0; i < fix->splices.count; i++) {
        Splice *splice = &fix->splices.items[i];
        splice->leaves_gap = false;
        if (!splice->before || *splice->before != '\n' ||
            line->outline->text[splice->range.end] != '\n')
            continue;
        splice->range.start = ++splice->range.end;
        splice->before =
            text_format(line->arena, "%s ", splice->before + strspn(splice->before, "\n \t"));
    }
}

static bool find_line(ErrorLine *line)
{
    Place place = line->error->place;
    for (const Token *token = line->outline->tokens; token->kind != TOKEN_END; token++) {
        if (token->place.part != place.part || token->place.line != place.line)
            continue;
        line->first = line->first ? line->first : token;
        line->last = token;
        line->token = token->place.column <= place.column ? token : line->token;
    }
    return line->token != NULL;
}

Fixes form_fixes_for(Arena *arena, const Outline *outline, const Diagnostic *error)
{
    ErrorLine line = {arena, outline, error};
    if (error->is_limit || !find_line(&line))
        return line.fixes;
    bool is_prose = may_be_prose(&line);
    bool is_likely = is_prose && is_likely_prose(&line);
    sign_everywhere(&line);
    if (is_likely)
        comment_out(&line);
    join_name(&line);
    read_x_as_times(&line);
    if (error->id == MSG_UNSET_VARIABLE)
        rename_to_unused_input(&line);
    if (error->id == MSG_EXTRA_INPUT) {
        read_decimal_commas(&line);
        join_with_plus(&line);
    }
    Fixes suggested = fixes_for_error(arena, outline, error);
    for (size_t i = 0; i < suggested.count; i++) {
        keep_lines(&line, &suggested.items[i]);
        /* An input that is not there is no slip of form, and only a repair can find it. */
        if (!suggested.items[i].has_placeholder)
            PUSH(arena, &line.fixes, suggested.items[i]);
        if (i == 0 && is_prose && !is_likely)
            comment_out(&line);
    }
    if (suggested.count == 0 && is_prose && !is_likely)
        comment_out(&line);
    return line.fixes;
}
