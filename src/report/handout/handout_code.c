/* The program's lines are wrapped into rows. If there are more rows than fit, those nearest to a
 * mistake are kept. A line that a check points at is shaded. Where the check reveals the fix, the
 * very words that the repair's first edit changes are underlined too. */
#include "report/handout/handout_code.h"

#include "base/file.h"
#include "base/number.h"
#include "base/unicode.h"
#include "report/showing.h"
#include "report/wording.h"
#include "view/text_wrap.h"

#include <string.h>

enum {
    MOST_PAGES = 2,
    LEAST_ROWS = 9, /* Shown even if the checks have filled the pages. */
    ROW_HEIGHT = 13,
    CODE_TYPE = 9,
    NUMBERS_RIGHT = FLOW_LEFT + 40,
    CODE_LEFT = FLOW_LEFT + 50,
    CODE_RIGHT = FLOW_RIGHT - 4,
};

enum { INK_MARK = 0xC2410C, INK_SHADE = 0xFDE3D2 };

static const Paragraph title_style = {12, INK_TEXT, FLOW_LEFT, FLOW_RIGHT};
static const Paragraph note_style = {9, INK_SOFT, FLOW_LEFT, FLOW_RIGHT};

/* Bytes of a text; empty if `start` is `end`. */
typedef struct {
    size_t start, end;
} ByteRange;

typedef struct {
    const char *text;
    bool is_title;   /* Of a part of a saved file. */
    uint32_t number; /* 0 if it goes on from the row before. */
    bool is_shaded;
    bool has_pointer; /* The mistake starts in it. */
    ByteRange underlined;
} Row;

typedef ARRAY(Row) Rows;

/* The edit that the pupil's feedback spells out, or NULL. No later edit is ever told. */
static const EditRecord *revealed_edit(const Heading *heading, const Result *result)
{
    const RepairRecord *repair = &result->repair;
    for (size_t i = 0; i < result->checks.count && i < heading->checks.count; i++)
        if (repair->edits.count > 0 && heading->checks.items[i].reveals_fix &&
            result->checks.items[i].line == repair->edits.items[0].line)
            return &repair->edits.items[0];
    return NULL;
}

static const char *as_printed(Arena *arena, const Listing *listing, const char *code, size_t length)
{
    return flow_printable(arena, listing_as_seen(arena, listing, text_copy(arena, code, length)));
}

/* Where the edit's old text is in the line as it is printed. `edit` may be NULL. */
static ByteRange stretch_of_edit(Arena *arena, const Listing *listing, const CodeLine *line,
                                 const EditRecord *edit)
{
    if (!edit || !line->is_marked || edit->line != line->number || edit->column == 0)
        return (ByteRange){0};
    const char *old = unicode_skip(line->text, edit->column - 1);
    size_t start = (size_t)(old - line->text);
    size_t length = strcspn(edit->old_text, "\n");
    if (strncmp(old, edit->old_text, length) != 0)
        return (ByteRange){0};
    return (ByteRange){strlen(as_printed(arena, listing, line->text, start)),
                       strlen(as_printed(arena, listing, line->text, start + length))};
}

static size_t offset_within(size_t offset, ByteRange row)
{
    return (size_t)clamp((double)offset, (double)row.start, (double)row.end) - row.start;
}

static void add_line(const Flow *flow, Rows *rows, const CodeLine *line, const char *text,
                     ByteRange mistake)
{
    static const double room = (double)(CODE_RIGHT - CODE_LEFT) / CODE_TYPE;
    ByteRange row = {0};
    do {
        row.start = row.end;
        row.end = (size_t)(text_line_end(flow->ruler, FONT_MONO, room, text + row.start) - text);
        bool has_mistake =
            mistake.start >= row.start && (mistake.start < row.end || !text[row.end]);
        PUSH(flow->arena, rows,
             (Row){text_copy(flow->arena, text + row.start, row.end - row.start),
                   false,
                   row.start == 0 ? line->number : 0,
                   line->is_marked,
                   line->is_marked && has_mistake,
                   {offset_within(mistake.start, row), offset_within(mistake.end, row)}});
    } while (text[row.end]);
}

/* The hidden code of a saved file is left out: the pupil has never seen it, and it may hold the
 * answer. */
static Rows rows_of(const Flow *flow, const Result *result, const EditRecord *edit,
                    Language language)
{
    Arena *arena = flow->arena;
    Rows rows = {0};
    for (size_t i = 0; i < result->listings.count; i++) {
        const Listing *listing = &result->listings.items[i];
        CodeLines lines = listing_lines(arena, result, listing, listing->text);
        if (listing_is_of(listing, part_name(PART_HIDDEN)) || lines.count == 0)
            continue;
        if (listing->part)
            PUSH(arena, &rows, (Row){part_title(listing->part, language), true});
        const EditRecord *own = listing_is_of(listing, result->repair.part) ? edit : NULL;
        for (const CodeLine *line = lines.items; line && line < lines.items + lines.count; line++)
            add_line(flow, &rows, line, as_printed(arena, listing, line->text, strlen(line->text)),
                     stretch_of_edit(arena, listing, line, own));
    }
    return rows;
}

/* The rows within `radius` of a mistake, with one row for each gap between them. */
static Rows rows_within(Arena *arena, const Rows *rows, const size_t *distances, size_t radius)
{
    Rows kept = {0};
    bool is_in_gap = false;
    for (size_t i = 0; i < rows->count; i++) {
        bool is_kept = distances[i] <= radius || rows->items[i].is_title;
        if (is_kept || !is_in_gap)
            PUSH(arena, &kept, is_kept ? rows->items[i] : (Row){"…"});
        is_in_gap = !is_kept;
    }
    return kept;
}

/* For each of `count` rows, how far it is from the nearest that is marked; or from the first, if
 * none is. */
static size_t *distances_to_marks(Arena *arena, const bool *is_marked, size_t count)
{
    size_t *distances = NEW_ARRAY(arena, size_t, count);
    size_t first_mark = 0;
    while (first_mark < count && !is_marked[first_mark])
        first_mark++;
    size_t mark = first_mark < count ? first_mark : 0;
    for (size_t i = 0; i < count; i++) {
        mark = is_marked[i] ? i : mark;
        distances[i] = i < mark ? mark - i : i - mark;
    }
    for (size_t i = count; i-- > 1;)
        if (distances[i] + 1 < distances[i - 1])
            distances[i - 1] = distances[i] + 1;
    return distances;
}

static Rows excerpt_of(Arena *arena, const Rows *rows, size_t most)
{
    bool *has_pointer = NEW_ARRAY(arena, bool, rows->count);
    for (size_t i = 0; i < rows->count; i++)
        has_pointer[i] = rows->items[i].has_pointer;
    const size_t *distances = distances_to_marks(arena, has_pointer, rows->count);
    size_t radius = most;
    Rows kept = rows_within(arena, rows, distances, radius);
    while (kept.count > most && radius > 0)
        kept = rows_within(arena, rows, distances, --radius);
    return kept;
}

/* How many rows fit before the last page ends. */
static size_t rows_that_fit(const Flow *flow)
{
    double rows = floor((FLOW_BOTTOM - flow->y) / ROW_HEIGHT);
    rows += (MOST_PAGES - (double)flow->pages.count) *
            floor((double)(FLOW_BOTTOM - FLOW_TOP) / ROW_HEIGHT);
    return (size_t)greater(rows, LEAST_ROWS);
}

static double code_width(const Flow *flow, const char *text, size_t length)
{
    return CODE_TYPE *
           flow->ruler->width(flow->ruler->fonts, FONT_MONO, text_copy(flow->arena, text, length));
}

static void add_row(Flow *flow, const Row *row)
{
    Picture *page = flow_make_room(flow, ROW_HEIGHT);
    Box band = {FLOW_LEFT, flow->y, FLOW_RIGHT, flow->y + ROW_HEIGHT};
    double baseline = box_centre(band).y + CODE_TYPE * FONT_DIGIT_HEIGHT / 2;
    flow->y = band.bottom;
    if (row->is_title) {
        picture_label(page, (Label){row->text, {FLOW_LEFT, baseline}, CODE_TYPE, INK_SOFT});
        return;
    }
    if (row->is_shaded)
        picture_box(page, band, INK_SHADE, NO_PEN);
    if (row->has_pointer)
        picture_label(page, (Label){"▶", {FLOW_LEFT + 3, baseline}, CODE_TYPE, INK_MARK});
    if (row->number > 0) {
        const char *number = count_text(flow->arena, row->number);
        Vec2 at = {NUMBERS_RIGHT - code_width(flow, number, strlen(number)), baseline};
        picture_label(page, (Label){number, at, CODE_TYPE, INK_SOFT, FONT_MONO});
    }
    picture_label(page, (Label){row->text, {CODE_LEFT, baseline}, CODE_TYPE, INK_TEXT, FONT_MONO});
    if (row->underlined.start < row->underlined.end) {
        double left = CODE_LEFT + code_width(flow, row->text, row->underlined.start);
        double right = CODE_LEFT + code_width(flow, row->text, row->underlined.end);
        picture_line(page, (Vec2){left, band.bottom - 1}, (Vec2){right, band.bottom - 1},
                     (Pen){INK_MARK, 1.8, CAP_FLAT});
    }
}

static const char *file_note(Arena *arena, const Heading *heading, const Result *result,
                             Language language)
{
    if (!result->note)
        return "";
    return text_format(arena, "%s: %s", path_name(result->file),
                       note_for_pupil(arena, heading, result->note, language));
}

void handout_add_code(Flow *flow, const Heading *heading, const Result *result, Language language)
{
    Arena *arena = flow->arena;
    Rows rows = rows_of(flow, result, revealed_edit(heading, result), language);
    const char *note = file_note(arena, heading, result, language);
    flow->y += 4;
    if (rows.count == 0) {
        flow_add_paragraph(flow, note, note_style);
        return;
    }
    bool has_pointer = false;
    for (size_t i = 0; i < rows.count; i++)
        has_pointer |= rows.items[i].has_pointer;
    flow_make_room(flow, lesser((double)rows.count + 3, LEAST_ROWS) * ROW_HEIGHT);
    flow_add_paragraph(flow, message_text(MSG_YOUR_PROGRAM, language), title_style);
    flow_add_paragraph(flow, note, note_style);
    flow_add_paragraph(flow, has_pointer ? message_text(MSG_LOOK_AT_MARK, language) : "",
                       note_style);
    flow->y += 3;
    if (rows.count > rows_that_fit(flow)) {
        flow_add_paragraph(flow, message_text(MSG_CODE_SHORTENED, language), note_style);
        rows = excerpt_of(arena, &rows, rows_that_fit(flow));
    }
    for (size_t i = 0; i < rows.count; i++)
        add_row(flow, &rows.items[i]);
}
