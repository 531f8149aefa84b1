/* Turns each edit into splices: ranges of the text, and what replaces them. The splices are sorted
 * and made in one pass, which also records where each new byte came from, so that a later edit can
 * be shown at its place in the pupil's own text. */
#include "repair/edit/splice.h"

#include "repair/edit/spelling.h"

#include <string.h>

/* Stands where something was taken out, until the blanks around it are tidied. No UTF-8 has it. */
static const char hole = '\xFF';
static const char blanks[] = " \t";

static size_t line_start(const char *text, size_t offset)
{
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    return offset;
}

const char *line_break(Arena *arena, const Outline *outline, const Token *token)
{
    size_t offset = outline_range(outline, (TokenSpan){token, token}).start;
    const char *line = outline->text + line_start(outline->text, offset);
    return text_format(arena, "\n%.*s", (int)strspn(line, blanks), line);
}

/* What stands between the span and a new neighbour follows the layout that the span has. */
static const char *separator(Arena *arena, const Outline *outline, TokenSpan span)
{
    bool has_own_lines =
        span.first->starts_line && (span.last->kind == TOKEN_END || span.last[1].starts_line);
    return has_own_lines ? line_break(arena, outline, span.first) : " ";
}

static Splice splice_before(Arena *arena, const Outline *outline, TokenSpan next, const char *text)
{
    size_t start = outline_range(outline, next).start;
    return (Splice){{start, start}, text, .after = separator(arena, outline, next)};
}

/* A comment at the end of a line stays with that line. */
static Splice splice_after(Arena *arena, const Outline *outline, TokenSpan previous,
                           const char *text)
{
    const char *between = separator(arena, outline, previous);
    size_t end = outline_range(outline, previous).end;
    if (*between == '\n')
        end += strcspn(outline->text + end, "\n");
    return (Splice){{end, end}, text_format(arena, "%s%s", between, text)};
}

static Splice splice_into(Arena *arena, const Outline *outline, Slot slot, const char *text)
{
    const Block *block = slot.gap.block;
    const Token *bound = block->opener ? block->opener : outline->tokens;
    Splice splice;
    if (slot.gap.index < block->sites.count)
        splice = splice_before(arena, outline, block->sites.items[slot.gap.index]->span, text);
    else if (block->sites.count > 0)
        splice = splice_after(arena, outline, LAST(&block->sites)->span, text);
    else if (bound->kind != TOKEN_END && bound[1].starts_line)
        splice = splice_before(arena, outline, (TokenSpan){bound + 1, bound + 1}, text);
    else
        splice = splice_after(arena, outline, (TokenSpan){bound, bound}, text);
    splice.order = slot.order;
    return splice;
}

static Splice splice_out(const Outline *outline, TokenSpan span)
{
    return (Splice){outline_range(outline, span), .leaves_gap = true};
}

/* The semicolon that the statements around a gap end with, if they do. */
static const char *ending_at(Gap gap)
{
    const Sites *sites = &gap.block->sites;
    if (sites->count == 0)
        return "";
    const Site *neighbour = sites->items[gap.index > 0 ? gap.index - 1 : 0];
    return neighbour->span.last->kind == TOKEN_SEMICOLON ? ";" : "";
}

static const char *new_word(Arena *arena, const Outline *outline, const Edit *edit)
{
    const Dialect *dialect = outline->program->dialect;
    const Node *replacement = edit->replacement;
    const Token *old = edit->span.first;
    if (edit->kind != EDIT_COMMAND) {
        const char *sign = spell_sign(dialect, edit->sign);
        return text_format(arena, "%s%s", sign,
                           old->kind == TOKEN_INCREMENT         ? sign
                           : old->kind == TOKEN_COMPOUND_ASSIGN ? "="
                                                                : "");
    }
    if (replacement->kind == NODE_CALL)
        return replacement->binding->last->name->symbol->text;
    return spell_word(arena, outline, dialect_word(dialect, FORM_NONE, replacement->builtin), old);
}

static void add_exchange(Arena *arena, Splices *splices, TextRange one, TextRange other)
{
    PUSH(arena, splices, (Splice){one, .carried = other});
    PUSH(arena, splices, (Splice){other, .carried = one});
}

static void add_wrapping(Arena *arena, Splices *splices, const Outline *outline, const Edit *edit)
{
    const char *brackets = outline->program->dialect->notation.block;
    const char *head = spell_head(arena, outline, edit->replacement);
    Splice opening =
        splice_into(arena, outline, edit->slot, text_format(arena, "%s %c", head, brackets[0]));
    PUSH(arena, splices, opening);
    PUSH(arena, splices, splice_into(arena, outline, edit->end, brackets + 1));
}

void splices_add(Arena *arena, Splices *splices, const Outline *outline, const Edit *edit)
{
    const Site *site = edit->site;
    bool has_span = edit->kind != EDIT_INSERT && edit->kind != EDIT_WRAP;
    Splice splice = {has_span ? outline_range(outline, edit->span) : (TextRange){0}};
    switch (edit->kind) {
    case EDIT_NUMBER:
    case EDIT_VARIABLE:
    case EDIT_VALUE:
    case EDIT_REPLACE:
        splice.before = spell_node(arena, outline, edit->replacement);
        break;
    case EDIT_COMMAND:
    case EDIT_OPERATOR:
    case EDIT_COMPARISON:
        splice.before = new_word(arena, outline, edit);
        break;
    case EDIT_LOOP:
        splice.before = spell_head(arena, outline, edit->replacement);
        break;
    case EDIT_INPUTS:
        add_exchange(arena, splices, outline_range(outline, span_with_parentheses(edit->node)),
                     outline_range(outline, span_with_parentheses(edit->other)));
        return;
    case EDIT_INSERT:
        splice =
            splice_into(arena, outline, edit->slot,
                        text_format(arena, "%s%s", spell_node(arena, outline, edit->replacement),
                                    ending_at(edit->slot.gap)));
        break;
    case EDIT_SWAP:
        add_exchange(arena, splices, splice.range,
                     outline_range(outline, site->block->sites.items[site->index + 1]->span));
        return;
    case EDIT_MOVE:
        PUSH(arena, splices, splice_into(arena, outline, edit->slot, ""));
        LAST(splices).carried = splice.range;
        splice.leaves_gap = true;
        break;
    case EDIT_REMOVE:
        splice.leaves_gap = true;
        break;
    case EDIT_WRAP:
        add_wrapping(arena, splices, outline, edit);
        return;
    case EDIT_UNWRAP:
        PUSH(arena, splices,
             splice_out(outline, (TokenSpan){site->span.first, site->bodies[0]->opener}));
        splice = splice_out(outline, (TokenSpan){site->bodies[0]->closer, site->span.last});
        break;
    case EDIT_SYNTAX:
        return;
    }
    PUSH(arena, splices, splice);
}

typedef struct {
    const char *text;
    Splices splices; /* In the order of the text. */
    bool *is_made;
    Buffer out;
    ARRAY(size_t) origins;
} Writer;

static void add_old(Writer *writer, TextRange range)
{
    buffer_add_bytes(&writer->out, writer->text + range.start, range.end - range.start);
    for (size_t i = range.start; i < range.end; i++)
        PUSH(writer->out.arena, &writer->origins, i);
}

static void add_new(Writer *writer, const char *text, size_t origin)
{
    buffer_add(&writer->out, text ? text : "");
    while (writer->origins.count < writer->out.length)
        PUSH(writer->out.arena, &writer->origins, origin);
}

static bool ranges_are_equal(TextRange one, TextRange other)
{
    return one.start == other.start && one.end == other.end;
}

/* Whether the splice is one of those that take `range` elsewhere, or lies only at its edge. */
static bool stays_behind(const Splice *splice, TextRange range)
{
    if (splice->range.start == splice->range.end)
        return splice->range.start == range.start || splice->range.start == range.end;
    return ranges_are_equal(splice->range, range) && !splice->before;
}

static void write_range(Writer *writer, TextRange range, bool is_carried)
{
    size_t cursor = range.start;
    for (size_t i = 0; i < writer->splices.count; i++) {
        const Splice *splice = &writer->splices.items[i];
        if (writer->is_made[i] || splice->range.start < cursor || splice->range.end > range.end ||
            (is_carried && stays_behind(splice, range)))
            continue;
        writer->is_made[i] = true;
        add_old(writer, (TextRange){cursor, splice->range.start});
        add_new(writer, splice->leaves_gap ? (const char[]){hole, '\0'} : splice->before,
                splice->range.start);
        if (splice->carried.end > splice->carried.start)
            write_range(writer, splice->carried, true);
        add_new(writer, splice->after, splice->range.start);
        cursor = splice->range.end;
    }
    add_old(writer, (TextRange){cursor, range.end});
}

/* What goes with the hole at `offset`: its line if nothing else is on that, or else one space. */
static TextRange around_hole(const char *text, size_t offset)
{
    size_t start = line_start(text, offset);
    size_t end = offset + 1 + strspn(text + offset + 1, blanks);
    bool starts_line = start + strspn(text + start, blanks) == offset;
    if (starts_line && (text[end] == '\n' || !text[end]))
        return (TextRange){start, end + (text[end] == '\n')};
    if (starts_line || text[offset - 1] != ' ')
        return (TextRange){offset,
                           starts_line || strchr("[{", text[offset - 1]) ? end : offset + 1};
    bool joins_words = end == offset + 1 && !strchr("]}\n", text[end]);
    return (TextRange){offset - !joins_words, offset + 1};
}

static void close_holes(Writer *writer)
{
    char *text = writer->out.bytes;
    for (const char *found = NULL; text && (found = strchr(text, hole));) {
        TextRange range = around_hole(text, (size_t)(found - text));
        size_t rest = writer->out.length + 1 - range.end;
        memmove(text + range.start, text + range.end, rest);
        memmove(writer->origins.items + range.start, writer->origins.items + range.end,
                rest * sizeof(size_t));
        writer->out.length -= range.end - range.start;
    }
}

/* At one place, what is put in comes first, and then what takes the most away. */
static bool comes_before(const Splice *one, const Splice *other)
{
    if (one->range.start != other->range.start)
        return one->range.start < other->range.start;
    if (one->range.end == other->range.end)
        return one->range.end == one->range.start ? one->order < other->order : !one->before;
    return one->range.end == one->range.start ||
           (other->range.end != other->range.start && one->range.end > other->range.end);
}

Revision splices_apply(Arena *arena, const char *text, TextRange range, const Splices *splices)
{
    Writer writer = {text, .is_made = NEW_ARRAY(arena, bool, splices->count), .out = {arena}};
    for (size_t i = 0; i < splices->count; i++) {
        PUSH(arena, &writer.splices, splices->items[i]);
        Splice *sorted = writer.splices.items;
        size_t place = i;
        for (; place > 0 && comes_before(&splices->items[i], &sorted[place - 1]); place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = splices->items[i];
    }
    write_range(&writer, range, false);
    PUSH(arena, &writer.origins, range.end);
    close_holes(&writer);
    return (Revision){buffer_text(&writer.out), writer.origins.items};
}

Revision edits_write(Arena *arena, const Outline *outline, const Edit *const *edits, size_t count)
{
    Splices splices = {0};
    for (size_t i = 0; i < count; i++)
        splices_add(arena, &splices, outline, edits[i]);
    return splices_apply(arena, outline->text, (TextRange){0, strlen(outline->text)}, &splices);
}
