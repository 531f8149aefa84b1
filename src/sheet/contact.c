/* Paints the cells of a contact sheet. Every cell has the same size, and each of its texts has a
 * fixed number of lines, so no name or message can move a picture. */
#include "sheet/contact.h"

#include "base/unicode.h"
#include "sheet/answers.h"
#include "sheet/margins.h"
#include "view/text_wrap.h"

enum { COLUMNS = 4, ROWS = 4, NAME_LINES = 2, ERROR_LINES = 4 };

static const double name_size = 8;
static const double error_size = 6.5;
static const double leading = 1.25;
static const double title_room = 30;
static const double picture_margin = 6;
/* Lines are as fine as those of a worksheet's pictures. */
static const double picture_weight = 0.55;
/* No cell holds more characters than this, so a longer text is cut before it is measured. */
enum { LONGEST_TEXT = 400 };

const Sheet *contact_sheet_new(Arena *arena, const char *title, Language language)
{
    Sheet *sheet = NEW(arena, Sheet);
    *sheet = (Sheet){title, "", false, A4_PAGE, COLUMNS, language};
    return sheet;
}

static Strings lines_of(Arena *arena, const Ruler *ruler, double size, double width,
                        const char *text)
{
    return text_wrap(arena, ruler, FONT_SANS, size, width, text);
}

/* A name loses its middle, since its start tells the pupil and its end the file. */
static Strings name_lines(Arena *arena, const Ruler *ruler, double size, double width,
                          size_t most_lines, const char *name)
{
    size_t length = unicode_length(name);
    for (size_t kept = length < LONGEST_TEXT ? length : LONGEST_TEXT;; kept--) {
        size_t tail = kept / 3;
        const char *shown =
            kept == length ? name
                           : text_format(arena, "%s%s", unicode_shorten(arena, name, kept - tail),
                                         unicode_skip(name, length - tail));
        Strings lines = lines_of(arena, ruler, size, width, shown);
        if (lines.count <= most_lines || kept == 0)
            return lines;
    }
}

/* A message loses its end. */
static Strings message_lines(Arena *arena, const Ruler *ruler, double width, const char *message)
{
    for (size_t kept = LONGEST_TEXT;; kept--) {
        Strings lines =
            lines_of(arena, ruler, error_size, width, unicode_shorten(arena, message, kept));
        if (lines.count <= ERROR_LINES || kept == 0)
            return lines;
    }
}

/* `first` has the top left corner of the text. Returns where the text ends. */
static double paint_lines(Picture *page, Strings lines, Label first)
{
    Label label = first;
    for (size_t i = 0; i < lines.count; i++) {
        label.text = text_format(page->arena, "%s", lines.items[i]);
        label.at.y = first.at.y + first.size * (1 + leading * (double)i);
        picture_label(page, label);
    }
    return first.at.y + first.size * leading * (double)lines.count;
}

static void add_page(Printing *printing, Arena *scratch)
{
    const Sheet *sheet = printing->sheet;
    Picture *page = picture_new(printing->arena, sheet->page, COLOR_WHITE);
    PUSH(printing->arena, &printing->pages, page);
    paint_lines(page,
                name_lines(scratch, printing->ruler, TITLE_SIZE, sheet->page.x - 2 * PAGE_MARGIN, 1,
                           sheet->title),
                (Label){NULL, {PAGE_MARGIN, PAGE_MARGIN}, TITLE_SIZE, COLOR_TEXT});
}

/* Of the picture in that cell. */
static Box frame_of(const Sheet *sheet, size_t index)
{
    Vec2 pitch = {(sheet->page.x - 2 * PAGE_MARGIN + GAP) / COLUMNS,
                  (sheet->page.y - 2 * PAGE_MARGIN - title_room) / ROWS};
    size_t row = index / COLUMNS % ROWS;
    double left = PAGE_MARGIN + pitch.x * (double)(index % COLUMNS);
    double top = PAGE_MARGIN + title_room + pitch.y * (double)row;
    return (Box){left, top, left + pitch.x - GAP, top + pitch.x - GAP};
}

static void paint_drawing(const Printing *printing, Arena *scratch, Trace *trace, Box frame)
{
    ViewOptions options = {.fits = true, .margin = picture_margin, .weight = picture_weight};
    Picture *page = LAST(&printing->pages);
    Picture *piece = picture_new(scratch, page->size, COLOR_WHITE);
    piece->is_piece = true;
    View *view = view_new(scratch, trace, printing->ruler, &options);
    view_focus(view, frame, 0);
    view_paint(view, piece);
    for (size_t i = 0; i < piece->labels.count; i++) /* They must outlast the trace. */
        piece->labels.items[i].text = text_format(page->arena, "%s", piece->labels.items[i].text);
    picture_paste(page, piece, (Vec2){0, 0});
}

void contact_add(Printing *printing, size_t index, const char *name, const Script *script,
                 const RunOptions *run)
{
    const Ruler *ruler = printing->ruler;
    Language language = printing->sheet->language;
    Arena *scratch = arena_child(printing->arena);
    arena_set_deadline(scratch, run->limits.timeout);
    Trace *trace = script_run(scratch, script, run);
    arena_set_deadline(scratch, run->limits.timeout);
    if (index % ((size_t)COLUMNS * ROWS) == 0)
        add_page(printing, scratch);
    Picture *page = LAST(&printing->pages);
    Box frame = frame_of(printing->sheet, index);
    paint_drawing(printing, scratch, trace, frame);
    const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
    picture_box(page, frame, COLOR_NONE,
                error ? (Pen){COLOR_ERROR, 1.2, CAP_SQUARE} : (Pen){COLOR_RULE, 0.5, CAP_SQUARE});
    double width = box_width(frame);
    double below =
        paint_lines(page, name_lines(scratch, ruler, name_size, width, NAME_LINES, name),
                    (Label){NULL, {frame.left, frame.bottom + 2}, name_size, COLOR_TEXT});
    const char *remark =
        trace_has_ink(trace) ? "" : message_text(MSG_SHEET_DRAWS_NOTHING, language);
    if (error)
        remark = error_in_words(scratch, language, &trace->diagnostics, error);
    paint_lines(page, message_lines(scratch, ruler, width, remark),
                (Label){NULL, {frame.left, below}, error_size, error ? COLOR_ERROR : COLOR_FAINT});
    arena_free(scratch);
}
