/* Words an edit in two parts: its cause ("the angle is wrong"), which `reveal: cause` stops at, and
 * its cure ("change this to that"). */
#include "repair/edit/wording.h"

#include "base/number.h"
#include "base/unicode.h"
#include "repair/edit/spelling.h"

#include <string.h>

/* In characters. Of a longer statement, only the part that changes is quoted. */
enum { LONGEST_QUOTE = 48 };

static const char whitespace[] = " \t\n";

static TextRange token_range(const Outline *outline, const Token *token)
{
    return outline_range(outline, (TokenSpan){token, token});
}

const char *code_as_shown(Arena *arena, const char *code)
{
    Buffer shown = {.arena = arena};
    for (const char *mark = NULL; (mark = strstr(code, "@(")) && strchr(mark, ')');) {
        buffer_add_bytes(&shown, code, (size_t)(mark - code));
        buffer_add_bytes(&shown, mark + 2, strcspn(mark + 2, ")"));
        code = strchr(mark, ')') + 1;
    }
    buffer_add(&shown, code);
    return buffer_finish(&shown);
}

static const char *one_line(Arena *arena, const Outline *outline, TokenSpan span)
{
    Buffer line = {.arena = arena};
    span.last -= span.last > span.first && span.last->kind == TOKEN_SEMICOLON;
    for (const Token *token = span.first; token <= span.last; token++) {
        TextRange range = token_range(outline, token);
        buffer_add(&line, token > span.first && token->follows_space ? " " : "");
        buffer_add_bytes(&line, outline->text + range.start, range.end - range.start);
    }
    return code_as_shown(arena, buffer_text(&line));
}

const char *quote_span(Arena *arena, const Outline *outline, TokenSpan span)
{
    return unicode_shorten(arena, one_line(arena, outline, span), LONGEST_QUOTE);
}

static const char *with_brackets(Arena *arena, const Outline *outline, const char *head)
{
    const char *brackets = outline->program->dialect->notation.block;
    return text_format(arena, "%s %c…%c", head, brackets[0], brackets[1]);
}

static const char *quote_site(Arena *arena, const Outline *outline, const Site *site)
{
    if (site->node->kind == NODE_DEFINE)
        return quote_span(arena, outline, (TokenSpan){site->span.last, site->span.last});
    if (!site->bodies[0] || site->head->kind == NODE_BLOCK)
        return quote_span(arena, outline, site->span);
    return with_brackets(arena, outline, quote_span(arena, outline, site_head(site)));
}

static const char *trimmed(Arena *arena, const char *text)
{
    text += strspn(text, whitespace);
    size_t length = strlen(text);
    while (length > 0 && strchr(whitespace, text[length - 1]))
        length--;
    return text_copy(arena, text, length);
}

Change change_of_splices(Arena *arena, const Outline *outline, const Splices *splices)
{
    TextRange range = splices->items[0].range;
    for (size_t i = 1; i < splices->count; i++) {
        TextRange more = splices->items[i].range;
        range.start = more.start < range.start ? more.start : range.start;
        range.end = more.end > range.end ? more.end : range.end;
    }
    const char *new_text = splices_apply(arena, outline->text, range, splices).text;
    const Token *token = outline->tokens;
    while (token->kind != TOKEN_END && token_range(outline, token).end <= range.start)
        token++;
    TextRange caret = token_range(outline, token);
    if (range.start < range.end) {
        size_t blanks = strspn(outline->text + range.start, whitespace);
        range.start += range.start + blanks < range.end ? blanks : 0;
        while (range.end > range.start + 1 && strchr(whitespace, outline->text[range.end - 1]))
            range.end--;
        new_text = trimmed(arena, new_text);
    }
    bool is_on_a_later_line = caret.start > range.start &&
                              memchr(outline->text + range.start, '\n', caret.start - range.start);
    if (token > outline->tokens && (token->kind == TOKEN_END || is_on_a_later_line))
        caret = token_range(outline, token - 1);
    return (Change){EDIT_SYNTAX, range,
                    text_copy(arena, outline->text + range.start, range.end - range.start),
                    new_text, caret};
}

static MessageId cause_in_statement(const Site *site, MessageId otherwise)
{
    Role role = command_role(site->node);
    if (role == ROLE_TURN || role == ROLE_HEADING)
        return MSG_MEND_ANGLE;
    if (role == ROLE_MOVE)
        return MSG_MEND_LENGTH;
    return site_is_loop(site) ? MSG_MEND_LOOP : otherwise;
}

static MessageId cause_of_command(const Edit *edit)
{
    Role role = command_role(edit->node);
    bool is_opposite =
        command_meaning(edit->replacement) == builtin_opposite(command_meaning(edit->node));
    if (edit->node != edit->site->node)
        return MSG_MEND_OPERATOR;
    if (role == ROLE_TURN && command_role(edit->replacement) == ROLE_TURN)
        return command_meaning(edit->replacement) == command_meaning(edit->node)
                   ? MSG_MEND_ANGLE
                   : MSG_MEND_TURN_SIDE;
    return role == ROLE_MOVE && is_opposite ? MSG_MEND_MOVE_SIDE : MSG_MEND_COMMAND;
}

static MessageId cause_of(const Edit *edit)
{
    switch (edit->kind) {
    case EDIT_NUMBER:
        return cause_in_statement(edit->site, MSG_MEND_NUMBER);
    case EDIT_VARIABLE:
    case EDIT_VALUE:
        return cause_in_statement(edit->site, MSG_MEND_INPUT);
    case EDIT_COMMAND:
    case EDIT_REPLACE:
        return cause_of_command(edit);
    case EDIT_OPERATOR:
        return MSG_MEND_OPERATOR;
    case EDIT_COMPARISON:
        return MSG_MEND_COMPARISON;
    case EDIT_LOOP:
        return MSG_MEND_LOOP;
    case EDIT_INPUTS:
        return MSG_MEND_INPUTS;
    case EDIT_INSERT:
        return MSG_MEND_MISSING;
    case EDIT_REMOVE:
    case EDIT_UNWRAP:
        return MSG_MEND_EXTRA;
    case EDIT_SWAP:
    case EDIT_MOVE:
        return MSG_MEND_PLACE;
    case EDIT_WRAP:
        return edit->replacement->kind == NODE_IF ? MSG_MEND_MISSING_CONDITION
                                                  : MSG_MEND_MISSING_LOOP;
    case EDIT_SYNTAX:
        break;
    }
    return MSG_MEND_TYPO;
}

/* MSG_NONE unless the number is all of an input, and the sentence's plurals suit it. */
static MessageId sentence_for_number(const Edit *edit)
{
    static const MessageId of_range[] = {MSG_NONE, MSG_MEND_LOOP_START, MSG_MEND_LOOP_END,
                                         MSG_MEND_LOOP_STEP};
    const Node *statement = edit->site->node;
    for (size_t i = 0; statement->kind == NODE_FOR_RANGE && i < COUNT_OF(of_range); i++)
        if (statement->children[i] == edit->node)
            return of_range[i];
    double old = literal_value(edit->node);
    double new = literal_value(edit->replacement);
    if (statement->count == 0 || statement->children[0] != edit->node || old < 0 || new < 0)
        return MSG_NONE;
    if (command_role(statement) == ROLE_TURN)
        return MSG_MEND_TURN_BY;
    if (command_role(statement) == ROLE_MOVE && old != 1)
        return MSG_MEND_MOVE_BY;
    return statement->kind == NODE_REPEAT && old != 1 && new != 1 ? MSG_MEND_REPEAT : MSG_NONE;
}

/* The statement, or its head, before and after the change. */
static Saying cure_by_change(Arena *arena, const Outline *outline, const Edit *edit,
                             const Change *change)
{
    const Site *site = edit->site;
    TokenSpan span = !site ? edit->span : site->bodies[0] ? site_head(site) : site->span;
    span.last -= span.last->kind == TOKEN_SEMICOLON;
    TextRange range = outline_range(outline, span);
    const char *text = outline->text;
    if (range.start > change->range.start || range.end < change->range.end ||
        memchr(text + range.start, '\n', range.end - range.start) ||
        unicode_length(one_line(arena, outline, span)) > LONGEST_QUOTE)
        return SAY(MSG_CURE_CHANGE, quote_span(arena, outline, edit->span),
                   code_as_shown(arena, change->new_text));
    const char *changed = text_format(
        arena, "%.*s%s%.*s", (int)(change->range.start - range.start), text + range.start,
        change->new_text, (int)(range.end - change->range.end), text + change->range.end);
    return SAY(MSG_CURE_CHANGE, code_as_shown(arena, outline_text(arena, outline, span)),
               code_as_shown(arena, changed));
}

static const char *quote_owner(Arena *arena, const Outline *outline, const Block *block)
{
    if (block->owner)
        return quote_site(arena, outline, block->owner);
    return block->procedure ? block->procedure->name->symbol->text : NULL;
}

static Saying cure_by_adding(Arena *arena, const Outline *outline, const char *code, Gap gap)
{
    const Sites *sites = &gap.block->sites;
    const char *owner = quote_owner(arena, outline, gap.block);
    if (gap.index < sites->count) {
        const Site *next = sites->items[gap.index];
        TokenSpan heading = {next->span.first, next->span.first + 1};
        return SAY(MSG_CURE_ADD_BEFORE, code,
                   next->node->kind == NODE_DEFINE ? quote_span(arena, outline, heading)
                                                   : quote_site(arena, outline, next));
    }
    if (sites->count > 0)
        return SAY(gap.block->owner ? MSG_CURE_ADD_AT_END : MSG_CURE_ADD_AFTER, code,
                   quote_site(arena, outline, LAST(sites)));
    return owner ? SAY(MSG_CURE_ADD_INSIDE, code, owner) : SAY(MSG_CURE_ADD, code);
}

static Saying cure_by_moving(Arena *arena, const Outline *outline, const Site *site, Gap gap)
{
    const char *moved = quote_site(arena, outline, site);
    const Sites *sites = &gap.block->sites;
    const Site *owner = site->block->owner;
    if (owner && owner->block == gap.block && gap.index - owner->index <= 1)
        return SAY(gap.index > owner->index ? MSG_CURE_OUT_AFTER : MSG_CURE_OUT_BEFORE, moved,
                   quote_site(arena, outline, owner));
    if (gap.block != site->block && gap.block->owner &&
        (gap.index == 0 || gap.index == sites->count))
        return SAY(gap.index == sites->count ? MSG_CURE_LAST_INSIDE : MSG_CURE_FIRST_INSIDE, moved,
                   quote_site(arena, outline, gap.block->owner));
    if (gap.index > 0 &&
        (gap.index == sites->count || sites->items[gap.index]->span.first > site->span.first))
        return SAY(MSG_CURE_AFTER, moved, quote_site(arena, outline, sites->items[gap.index - 1]));
    if (gap.index == sites->count)
        return cure_by_adding(arena, outline, moved, gap);
    /* The hint's own line is the one that it moves up to. */
    const Site *next = sites->items[gap.index];
    uint32_t line = site->span.first->place.line;
    return SAY(line == next->span.first->place.line ? MSG_CURE_BEFORE : MSG_CURE_BEFORE_FROM, moved,
               quote_site(arena, outline, next), count_text(arena, line));
}

static Saying cure_by_wrapping(Arena *arena, const Outline *outline, const Edit *edit)
{
    const char *loop = with_brackets(
        arena, outline, code_as_shown(arena, spell_head(arena, outline, edit->replacement)));
    Site *const *sites = edit->slot.gap.block->sites.items;
    if (edit->slot.gap.index == edit->end.gap.index)
        return cure_by_adding(arena, outline, loop, edit->slot.gap);
    const Site *first = sites[edit->slot.gap.index];
    const Site *last = sites[edit->end.gap.index - 1];
    const char *body = one_line(arena, outline, (TokenSpan){first->span.first, last->span.last});
    if (unicode_length(body) > LONGEST_QUOTE)
        body = first == last ? quote_site(arena, outline, first)
                             : text_format(arena, "%s … %s", quote_site(arena, outline, first),
                                           quote_site(arena, outline, last));
    return SAY(MSG_CURE_WRAP, body, loop);
}

static Saying cure_of(Arena *arena, const Outline *outline, const Edit *edit, const Change *change)
{
    MessageId sentence = edit->kind == EDIT_NUMBER ? sentence_for_number(edit) : MSG_NONE;
    if (sentence != MSG_NONE)
        return SAY(sentence, change->old_text, change->new_text);
    switch (edit->kind) {
    case EDIT_INSERT:
        return cure_by_adding(arena, outline,
                              code_as_shown(arena, spell_node(arena, outline, edit->replacement)),
                              edit->slot.gap);
    case EDIT_REMOVE:
        return SAY(MSG_CURE_REMOVE, quote_site(arena, outline, edit->site));
    case EDIT_UNWRAP:
        return SAY(MSG_CURE_UNWRAP, quote_span(arena, outline, edit->span));
    case EDIT_SWAP:
    case EDIT_MOVE:
        return cure_by_moving(arena, outline, edit->site, edit->slot.gap);
    case EDIT_WRAP:
        return cure_by_wrapping(arena, outline, edit);
    default:
        return cure_by_change(arena, outline, edit, change);
    }
}

Change change_of_edit(Arena *arena, const Outline *outline, const Edit *edit)
{
    Splices splices = {0};
    splices_add(arena, &splices, outline, edit);
    Change change = change_of_splices(arena, outline, &splices);
    change.kind = edit->kind;
    if (edit->span.first && outline_range(outline, edit->span).start == change.range.start)
        change.caret = outline_range(outline, edit->span);
    change.cause = cause_of(edit);
    change.cure = cure_of(arena, outline, edit, &change);
    return change;
}
