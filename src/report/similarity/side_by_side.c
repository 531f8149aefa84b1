/* similar.html: programs that are alike, side by side, with the words that they share marked. It
 * has no script and needs no other file. A group's section has the id "group-N", counted from 1. */
#include "report/report.h"

#include "base/number.h"
#include "base/unicode.h"
#include "report/similarity/specimen.h"
#include "report/wording.h"

#include <stdlib.h>

static const char style[] =
    "body{font:16px/1.4 system-ui,sans-serif;max-width:72rem;margin:auto;padding:1rem;"
    "color:#1c1c1c;background:#fff}"
    "h1,h2,th{overflow-wrap:anywhere}"
    "table{width:100%;table-layout:fixed;border-collapse:collapse;margin-bottom:1.5rem}"
    "caption{text-align:left;font-weight:bold;padding:.3rem 0}"
    "th,td{border:1px solid #bbb;padding:.4rem .6rem;text-align:left;vertical-align:top}"
    "th{background:#f2f2f2}"
    "pre{margin:0;white-space:pre-wrap;overflow-wrap:anywhere}"
    "mark{background:#d7e7fb;color:inherit;border-bottom:1px solid #2b65ad}";

static int by_place(const void *left, const void *right)
{
    const Place *one = &(*(const Term *const *)left)->place;
    const Place *other = &(*(const Term *const *)right)->place;
    if (one->part != other->part)
        return one->part < other->part ? -1 : 1;
    if (one->line != other->line)
        return one->line < other->line ? -1 : 1;
    return (one->column > other->column) - (one->column < other->column);
}

/* The shared terms in the order of the text, and how many of them are written. */
typedef struct {
    SharedTerms terms;
    size_t done;
} Marker;

/* The place of the next shared term, if it is on that line; or NULL. */
static const Place *next_on_line(const Marker *marker, size_t part, size_t line)
{
    if (marker->done == marker->terms.count)
        return NULL;
    const Place *place = &marker->terms.items[marker->done]->place;
    return place->part == part && place->line == line ? place : NULL;
}

/* Adds so many characters of `*text`, and moves past them. */
static void add_characters(Buffer *out, Arena *scratch, const char **text, size_t count)
{
    const char *end = unicode_skip(*text, count);
    buffer_add_markup(out, text_copy(scratch, *text, (size_t)(end - *text)));
    *text = end;
}

static void add_line(Buffer *out, Arena *scratch, Marker *marker, size_t part, size_t line,
                     const char *text)
{
    size_t column = 1;
    for (const Place *place = NULL; (place = next_on_line(marker, part, line)); marker->done++) {
        if (place->column < column)
            continue;
        add_characters(out, scratch, &text, place->column - column);
        buffer_add(out, "<mark>");
        add_characters(out, scratch, &text, place->length);
        buffer_add(out, "</mark>");
        column = place->column + place->length;
    }
    buffer_add_markup(out, text);
}

static bool is_compared(const Specimen *specimen, size_t part)
{
    for (size_t i = 0; i < specimen->units.count; i++)
        if (specimen->units.items[i].terms.items[0].place.part == part)
            return true;
    return false;
}

static void add_program(Report *report, const Specimen *specimen, const Specimen *other)
{
    Buffer *out = report->out;
    Arena *scratch = arena_child(report->reports->arena);
    Marker marker = {specimen_shared_terms(scratch, specimen, other)};
    if (marker.terms.count > 1)
        qsort(marker.terms.items, marker.terms.count, sizeof(const Term *), by_place);
    buffer_add(out, "<td>");
    for (size_t i = 0; i < specimen->parts.count; i++) {
        const Part *part = &specimen->parts.items[i];
        if (!is_compared(specimen, i))
            continue;
        if (part->kind == PART_SCENE)
            buffer_format(out, "<p><em>%s</em></p>",
                          part_title(part_name(part->kind), report->reports->heading->language));
        buffer_add(out, "<pre>");
        Strings lines = text_split(scratch, part->text, '\n');
        for (size_t line = 0; line < lines.count; line++) {
            buffer_add(out, line > 0 ? "\n" : "");
            add_line(out, scratch, &marker, i, line + 1, lines.items[line]);
        }
        buffer_add(out, "</pre>");
    }
    arena_free(scratch);
}

static void add_element(Buffer *out, const char *tag, const char *text)
{
    buffer_format(out, "<%s>", tag);
    buffer_add_markup(out, text);
    buffer_format(out, "</%s>\n", tag);
}

static const char *with_number(const Report *report, MessageId words, size_t number)
{
    Arena *arena = report->reports->arena;
    return message_render(arena, report->reports->heading->language,
                          SAY(words, count_text(arena, number)));
}

static void add_pair(Report *report, const SimilarPair *pair)
{
    Buffer *out = report->out;
    buffer_add(out, "<table>");
    add_element(out, "caption", with_number(report, MSG_SIMILAR_DEGREE, pair->degree));
    buffer_add(out, "<tr>");
    add_element(out, "th", pair->one->pupil.id);
    add_element(out, "th", pair->other->pupil.id);
    buffer_add(out, "<tr>");
    add_program(report, pair->one, pair->other);
    add_program(report, pair->other, pair->one);
    buffer_add(out, "</table>\n");
    output_drain(report->output);
}

static void add_head(Report *report, bool has_pairs)
{
    Buffer *out = report->out;
    const Heading *heading = report->reports->heading;
    const char *title = text_format(report->reports->arena, "%s: %s", heading->title,
                                    report_word(report, MSG_TITLE_SIMILAR));
    buffer_format(out,
                  "<!DOCTYPE html>\n<html lang=\"%s\"><meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width\">\n<style>%s</style>\n",
                  language_codes[heading->language], style);
    add_element(out, "title", title);
    add_element(out, "h1", title);
    MessageId explanation = has_pairs ? MSG_SIMILAR_MEANS : MSG_SIMILAR_NONE;
    add_element(out, "p",
                report_word(report, heading->lacks_details ? MSG_NO_PROGRAMS_KEPT : explanation));
    if (has_pairs)
        add_element(out, "p", report_word(report, MSG_SIMILAR_MARKS));
}

static void finish(Report *report)
{
    SimilarPairs pairs = similarity_pairs(report->reports->similarity);
    add_head(report, pairs.count > 0);
    for (size_t first = 0, end = 0; first < pairs.count; first = end) {
        size_t group = pairs.items[first].group;
        buffer_format(report->out, "<section id=\"group-%zu\">", group + 1);
        add_element(report->out, "h2", with_number(report, MSG_SIMILAR_GROUP, group + 1));
        for (; end < pairs.count && pairs.items[end].group == group; end++)
            if (pairs.items[end].is_closest)
                add_pair(report, &pairs.items[end]);
        buffer_add(report->out, "</section>\n");
    }
    buffer_add(report->out, "</html>\n");
}

const ReportKind side_by_side_report = {"similar.html", .finish = finish};
