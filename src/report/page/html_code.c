/* Short code goes into the page as it is. Longer code is compressed, and the page's script unpacks
 * it when the card is opened. */
#include "report/page/html_code.h"

#include "base/number.h"
#include "base/unicode.h"
#include "grade/results/packing.h"
#include "report/page/diff.h"
#include "report/page/html_fill.h"
#include "report/showing.h"
#include "report/wording.h"

#include <string.h>

enum {
    LONGEST_EDIT_SHOWN = 160, /* In characters. Only a pasted block is longer. */
    CONTEXT_LINES = 2,        /* Unchanged lines that a diff shows before and after each change. */
    /* In bytes. Each line is an element, and a browser is slow to build very many of them. */
    MOST_PLAIN_MARKUP = 3000,
};

typedef struct {
    Buffer out;
    const Result *result;
    Language language;
} Writer;

static const char *on_one_line(Arena *scratch, const char *code)
{
    static const char whitespace[] = " \t\n";
    Buffer line = {.arena = scratch};
    while (*(code += strspn(code, whitespace))) {
        buffer_add(&line, line.length > 0 ? " " : "");
        buffer_add_bytes(&line, code, strcspn(code, whitespace));
        code += strcspn(code, whitespace);
    }
    return unicode_shorten(scratch, buffer_text(&line), LONGEST_EDIT_SHOWN);
}

const char *repair_summary(Arena *scratch, const RepairRecord *repair)
{
    Buffer summary = {.arena = scratch};
    for (size_t i = 0; i < repair->edits.count; i++) {
        const char *old_text = on_one_line(scratch, repair->edits.items[i].old_text);
        const char *new_text = on_one_line(scratch, repair->edits.items[i].new_text);
        buffer_add(&summary, i > 0 ? ";  " : "");
        if (*old_text && *new_text)
            buffer_format(&summary, "%s → %s", old_text, new_text);
        else
            buffer_format(&summary, "%s %s%s", *old_text ? "−" : "+", old_text, new_text);
    }
    return buffer_text(&summary);
}

static void add_listing(Writer *writer, const Listing *listing)
{
    Buffer *out = &writer->out;
    CodeLines lines = listing_lines(out->arena, writer->result, listing,
                                    listing->translated ? listing->translated : listing->text);
    if (listing->translated)
        FILL(out, "<p><em>%</em></p>", message_text(MSG_TITLE_TRANSLATED, writer->language));
    if (listing->part)
        FILL(out, "<h4>%</h4>", part_title(listing->part, writer->language));
    buffer_add(out, "<ol tabindex=\"0\">");
    for (size_t i = 0; i < lines.count; i++) {
        const CodeLine *line = &lines.items[i];
        buffer_add(out, line->is_marked ? "<li class=\"guilty\"" : "<li");
        if (i == 0)
            buffer_format(out, " value=\"%u\"", line->number);
        FILL(out, ">%</li>", listing_as_seen(out->arena, listing, line->text));
    }
    buffer_add(out, "</ol>\n");
    if (listing_is_cut_short(listing))
        FILL(out, "<p><em>%</em></p>", message_text(MSG_CODE_SHORTENED, writer->language));
}

static bool is_near_a_change(const Diff *diff, size_t index)
{
    size_t first = index > CONTEXT_LINES ? index - CONTEXT_LINES : 0;
    for (size_t i = first; i < diff->count && i <= index + CONTEXT_LINES; i++)
        if (diff->items[i].fate != LINE_KEPT)
            return true;
    return false;
}

static void add_diff(Writer *writer, const Listing *listing, const char *mended)
{
    static const char *const rows[] = {
        [LINE_KEPT] = "<div data-line=\"%\">%</div>",
        [LINE_REMOVED] = "<del data-line=\"%\">%</del>",
        [LINE_ADDED] = "<ins data-line=\"%\">%</ins>",
    };
    Buffer *out = &writer->out;
    Diff diff = diff_of(out->arena, listing->text, mended);
    buffer_add(out, "<div class=\"diff\">");
    for (size_t i = 0; i < diff.count; i++) {
        const DiffLine *line = &diff.items[i];
        const char *number = line->fate == LINE_ADDED
                                 ? ""
                                 : count_text(out->arena, listing->first_line + line->index);
        if (is_near_a_change(&diff, i))
            FILL(out, rows[line->fate], number, listing_as_seen(out->arena, listing, line->text));
        else if (i == 0 || is_near_a_change(&diff, i - 1))
            FILL(out, rows[LINE_KEPT], "⋮", "");
    }
    buffer_add(out, "</div>\n");
}

static void add_repair(Writer *writer)
{
    const Result *result = writer->result;
    FILL(&writer->out, "<h4>%: <code>%</code></h4>",
         message_text(MSG_TITLE_REPAIR, writer->language),
         repair_summary(writer->out.arena, &result->repair));
    for (size_t i = 0; i < result->listings.count; i++) {
        const Listing *listing = &result->listings.items[i];
        if (listing_is_of(listing, result->repair.part) && !listing_is_cut_short(listing))
            add_diff(writer, listing, result->repair.program);
    }
}

void html_add_code(Buffer *out, Arena *scratch, const Result *result, Language language)
{
    Writer writer = {{.arena = scratch}, result, language};
    if (result->repair.program)
        add_repair(&writer);
    for (size_t i = 0; i < result->listings.count; i++)
        add_listing(&writer, &result->listings.items[i]);
    if (writer.out.length <= MOST_PLAIN_MARKUP)
        buffer_add(out, buffer_text(&writer.out));
    else
        buffer_format(out, "<div data-packed=\"%s\"></div>", text_pack(scratch, &writer.out));
}
