/* Lays out a listing in two steps: each line of the program is styled by its tokens, and then
 * wrapped and painted as runs of one style. */
#include "sheet/listing.h"

#include "base/number.h"
#include "base/unicode.h"
#include "repair/edit/outline.h"
#include "view/text_wrap.h"

#include <string.h>

static const double code_size = LISTING_SIZE;
static const double line_number_size = 7;
/* From one line to the next, in sizes of the font. */
static const double usual_leading = 1.4;
static const double airy_leading = 2;

enum {
    COLOR_CONTROL_WORD = 0x7A1FA2,
    COLOR_COMMAND_WORD = 0x0B4FA8,
    COLOR_NUMBER = 0xA8430B,
    COLOR_QUOTED = 0x12703A,
    COLOR_BEHIND_WRONG = 0xFFD2C8,
    COLOR_BEHIND_ANSWER = 0xCDEFD3,
    COLOR_BEHIND_RUNNING = 0xFFE9A8,
    COLOR_BEHIND_IN_GREY = 0xDDDDDD,
};

/* The width of a gap does not depend on its answer, which it would give away. */
static const char gap_for_number[] = "______";
static const char gap_for_word[] = "___________";

typedef struct {
    Color color;
    PassageKind passage;
} Style;

/* A line as it is shown, with the style of each of its bytes. */
typedef struct {
    const char *number;
    Buffer text;
    ARRAY(Style) styles;
} StyledLine;

typedef ARRAY(StyledLine) StyledLines;

/* `token` is NULL in a comment. */
static Color color_of(const Task *task, const Token *token)
{
    if (!token)
        return COLOR_FAINT;
    if (task->render.view.theme == THEME_GREY)
        return COLOR_BLACK;
    if (token_word(token))
        return form_class(token_form(token)) != FORM_CLASS_PLAIN ? COLOR_CONTROL_WORD
                                                                 : COLOR_COMMAND_WORD;
    if (token->kind == TOKEN_NUMBER)
        return COLOR_NUMBER;
    return token->kind == TOKEN_TEXT ? COLOR_QUOTED : COLOR_TEXT;
}

/* Of a character that is inside `token`, or else in the space before it. */
static PassageKind passage_at(const Listing *listing, const Token *token, bool is_inside)
{
    for (size_t i = 0; i < listing->passages.count; i++) {
        const Passage *passage = &listing->passages.items[i];
        if (token->place.part != passage->first->place.part || token < passage->first ||
            token >= passage->first + passage->count)
            continue;
        if (is_inside || (token > passage->first && !token->starts_line))
            return passage->kind;
    }
    return PASSAGE_PLAIN;
}

static bool ends_before(const Token *token, Place place)
{
    return token->kind != TOKEN_END &&
           (token->place.line < place.line ||
            (token->place.line == place.line &&
             token->place.column + token->place.length <= place.column));
}

/* KTurtle saves a keyword as @(word), which is shown as the pupil saw it, without those signs. */
static bool is_wrapping(const Token *token, uint32_t offset)
{
    bool is_wrapped = token->is_keyword || (token->kind == TOKEN_COMMA && token->place.length > 1);
    return is_wrapped && (offset < 2 || offset + 1 == token->place.length);
}

/* `*next` is the first token that does not end before this line, and is moved on. */
static StyledLine style_line(const Task *task, const Listing *listing, const char *text,
                             Place place, const Token **next)
{
    StyledLine line = {.text = {.arena = task->arena}};
    ARRAY_START(task->arena, &line.styles);
    for (int32_t character = 0; (character = unicode_next(&text)); place.column++) {
        while (ends_before(*next, place))
            (*next)++;
        const Token *token = *next;
        bool is_inside = token->kind != TOKEN_END && token->place.line == place.line &&
                         token->place.column <= place.column;
        uint32_t offset = place.column - token->place.column;
        Style style = {color_of(task, is_inside ? token : NULL),
                       passage_at(listing, token, is_inside)};
        if (style.passage == PASSAGE_GAP) {
            style.color = COLOR_TEXT;
            if (offset == 0)
                buffer_add(&line.text, token->kind == TOKEN_NUMBER ? gap_for_number : gap_for_word);
        } else if (character == '\t') {
            buffer_add(&line.text, "  ");
        } else if (!is_inside || !is_wrapping(token, offset)) {
            buffer_add_code_point(&line.text, character);
        }
        while (line.styles.count < line.text.length)
            PUSH(task->arena, &line.styles, style);
    }
    return line;
}

/* An excerpt around a place between two tokens has the lines of both. */
static bool is_line_shown(const Listing *listing, Place place)
{
    if (!listing->is_excerpt)
        return true;
    const Passage *passage = &listing->passages.items[0];
    const Token *first = passage->first;
    const Token *last = first + (passage->count > 0 ? passage->count - 1 : 0);
    if (passage->count == 0 && first > listing->program->tokens[first->place.part].items)
        first--;
    return place.part == first->place.part && place.line >= first->place.line &&
           place.line <= last->place.line;
}

static uint32_t last_line_of(const Procedure *procedure)
{
    if (procedure->body_end)
        return procedure->body_end->place.line;
    return procedure->body ? span_of(procedure->body).last->place.line : UINT32_MAX;
}

/* Where a scene or a call makes the picture, the program's own commands do not run, and only its
 * definitions and assignments count. An exercise must not list the others as if they drew. */
static bool is_line_idle(const Program *program, Place place)
{
    if (program->reading.takes[place.part] == TAKE_EVERYTHING)
        return false;
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = program->procedures.items[i];
        Place start = procedure->keyword->place;
        if (start.part == place.part && start.line <= place.line &&
            place.line <= last_line_of(procedure))
            return false;
    }
    for (size_t i = 0; i < program->statements.count; i++) {
        Place start = program->statements.items[i]->token->place;
        if (start.part == place.part && start.line == place.line)
            return false;
    }
    return true;
}

/* Only the first part has numbers. The others are the scene or the call that made the picture. */
static void style_part(const Task *task, const Listing *listing, uint16_t index, StyledLines *lines)
{
    const Part *part = &listing->program->reading.parts.items[index];
    const Token *next = listing->program->tokens[index].items;
    Strings texts = text_split(task->arena, part->text, '\n');
    while (texts.count > 0 && !LAST(&texts)[strspn(LAST(&texts), " \t")])
        texts.count--;
    bool has_header = texts.count > 0 && text_starts_with(texts.items[0], "kturtle-script-v");
    for (uint32_t i = has_header; i < texts.count; i++) {
        Place place = {part->lines_above + i + 1, 1 + (i == 0 ? part->columns_before : 0),
                       .part = index};
        bool is_exercise = task->item->exercise != EXERCISE_NONE;
        if (!is_line_shown(listing, place) ||
            (is_exercise && is_line_idle(listing->program, place)))
            continue;
        StyledLine line = style_line(task, listing, texts.items[i], place, &next);
        line.number = index == 0 ? count_text(task->arena, i + 1 - has_header) : "›";
        PUSH(task->arena, lines, line);
        arena_tick(task->arena);
    }
}

static StyledLines style_listing(const Task *task, const Listing *listing)
{
    const Reading *reading = &listing->program->reading;
    StyledLines lines = {0};
    for (size_t index = 0; index < reading->parts.count; index++) {
        PartKind kind = reading->parts.items[index].kind;
        bool is_idle_scene = kind == PART_SCENE && reading->takes[index] != TAKE_EVERYTHING;
        if (kind != PART_HIDDEN && kind != PART_STARTER && !is_idle_scene)
            style_part(task, listing, (uint16_t)index, &lines);
    }
    return lines;
}

const char *listing_text(const Task *task, const Listing *listing)
{
    StyledLines lines = style_listing(task, listing);
    Buffer text = {.arena = task->arena};
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(&text, "%s%s", i > 0 ? "\n" : "", buffer_text(&lines.items[i].text));
    return buffer_finish(&text);
}

static double code_width(const Task *task, double size, const char *text)
{
    const Ruler *ruler = task->printing->ruler;
    return size * ruler->width(ruler->fonts, FONT_MONO, text);
}

/* The room on the left, for the numbers of the lines. */
static double gutter_of(const Task *task, const Program *program)
{
    size_t line_count = 1;
    for (const char *text = program->reading.parts.items[0].text; (text = strchr(text, '\n'));
         text++)
        line_count++;
    return 9 + 4.3 * (double)strlen(count_text(task->arena, line_count));
}

/* The mark is underlined too, so that it survives a photocopier. */
static void paint_behind(const Task *task, Picture *block, PassageKind passage, Box box)
{
    static const Color colors[] = {[PASSAGE_WRONG] = COLOR_BEHIND_WRONG,
                                   [PASSAGE_ANSWER] = COLOR_BEHIND_ANSWER,
                                   [PASSAGE_RUNNING] = COLOR_BEHIND_RUNNING};
    if (passage == PASSAGE_PLAIN || passage == PASSAGE_GAP)
        return;
    Color color = colors[passage];
    picture_box(block, box, task->render.view.theme == THEME_GREY ? COLOR_BEHIND_IN_GREY : color,
                NO_PEN);
    picture_line(block, (Vec2){box.left, box.bottom}, (Vec2){box.right, box.bottom},
                 (Pen){COLOR_TEXT, 0.7, CAP_FLAT});
}

/* The bytes of the line from `start` to `end`, with the start of their baseline at `at`. Returns
 * where that ends. */
static Vec2 paint_runs(const Task *task, Picture *block, const StyledLine *line, size_t start,
                       size_t end, Vec2 at, double size)
{
    const char *text = buffer_text(&line->text);
    const Style *styles = line->styles.items;
    for (size_t next = start; start < end; start = next) {
        while (next < end && styles[next].passage == styles[start].passage &&
               (styles[next].color == styles[start].color || text[next] == ' '))
            next++;
        const char *run =
            unicode_compose(task->arena, text_copy(task->arena, text + start, next - start));
        double width = code_width(task, size, run);
        paint_behind(task, block, styles[start].passage,
                     (Box){at.x - 1, at.y - size, at.x + width + 1, at.y + size / 3});
        picture_label(block, (Label){run, at, size, styles[start].color, FONT_MONO});
        at.x += width;
    }
    return at;
}

static StyledLine style_passage_line(const Task *task, const Listing *listing)
{
    Place place = listing->passages.items[0].first->place;
    const Part *part = &listing->program->reading.parts.items[place.part];
    const char *start = part_seek_line(part, place.line, &(LineMark){0});
    const char *text = start ? text_copy(task->arena, start, strcspn(start, "\n")) : "";
    const Token *next = listing->program->tokens[place.part].items;
    place.column = 1 + (place.line == part->lines_above + 1 ? part->columns_before : 0);
    return style_line(task, listing, text, place, &next);
}

/* The bytes of a line that are shown. An ellipsis stands for those on either side. */
typedef struct {
    size_t start, end;
} Window;

static bool window_fits(const Task *task, const char *text, Window window, double room)
{
    bool has_before = window.start > strspn(text, " ");
    const char *shown = text_format(task->arena, "%s%.*s%s", has_before ? "…" : "",
                                    (int)(window.end - window.start), text + window.start,
                                    text[window.end] ? "…" : "");
    return code_width(task, 1, shown) <= room;
}

/* It takes in one more word on that side, if there is one. */
static Window window_widened(const char *text, Window window, bool is_forward)
{
    size_t indent = strspn(text, " ");
    if (is_forward) {
        window.end += strspn(text + window.end, " ");
        window.end += strcspn(text + window.end, " ");
    }
    while (!is_forward && window.start > indent && text[window.start - 1] == ' ')
        window.start--;
    while (!is_forward && window.start > indent && text[window.start - 1] != ' ')
        window.start--;
    return window;
}

void paint_passage_line(const Task *task, Picture *block, const Listing *listing, Vec2 at,
                        double size, double width)
{
    enum { MOST_WORDS_ADDED = 40 }; /* More fit under no panel. */
    StyledLine line = style_passage_line(task, listing);
    const char *text = buffer_text(&line.text);
    Window window = {0};
    while (text[window.start] && line.styles.items[window.start].passage == PASSAGE_PLAIN)
        window.start++;
    for (window.end = window.start;
         text[window.end] && line.styles.items[window.end].passage != PASSAGE_PLAIN;) {
        Window longer = {window.start, (size_t)(unicode_skip(text + window.end, 1) - text)};
        if (!window_fits(task, text, longer, width / size))
            break;
        window = longer;
    }
    for (int word = 0; word < MOST_WORDS_ADDED; word++) {
        Window wider = window_widened(text, window, word % 2);
        window = window_fits(task, text, wider, width / size) ? wider : window;
    }
    if (window.start > strspn(text, " ")) {
        picture_label(block, (Label){"…", at, size, COLOR_FAINT, FONT_MONO});
        at.x += code_width(task, size, "…");
    }
    at = paint_runs(task, block, &line, window.start, window.end, at, size);
    if (text[window.end + strspn(text + window.end, " ")])
        picture_label(block, (Label){"…", at, size, COLOR_FAINT, FONT_MONO});
}

/* What does not fit goes on in further blocks, a little more indented than the line. */
static void add_line(const Task *task, Lane *lane, const StyledLine *line, double gutter,
                     double leading)
{
    const char *text = buffer_text(&line->text);
    double baseline = code_size * (1 + leading - usual_leading);
    double indent = 0;
    size_t start = 0;
    do {
        Picture *block = lane_add(task->arena, lane, leading * code_size);
        picture_line(block, (Vec2){gutter - 4, 0}, (Vec2){gutter - 4, block->size.y},
                     (Pen){COLOR_RULE, 0.5, CAP_FLAT});
        const char *mark = start == 0 ? line->number : "↪";
        Vec2 at = {gutter - 8 - code_width(task, line_number_size, mark), baseline};
        picture_label(block, (Label){mark, at, line_number_size, COLOR_FAINT, FONT_MONO});
        double room = (lane->width - gutter - indent) / code_size;
        size_t end =
            (size_t)(text_line_end(task->printing->ruler, FONT_MONO, room, text + start) - text);
        paint_runs(task, block, line, start, end, (Vec2){gutter + indent, baseline}, code_size);
        start = end;
        indent = lesser(0.6 * code_size * (double)(strspn(text, " ") + 2), lane->width / 4);
    } while (text[start]);
}

void add_listing(const Task *task, Lane *lane, const Listing *listing)
{
    StyledLines lines = style_listing(task, listing);
    double gutter = gutter_of(task, listing->program);
    for (size_t i = 0; i < lines.count; i++) {
        add_line(task, lane, &lines.items[i], gutter,
                 listing->is_airy ? airy_leading : usual_leading);
        arena_tick(task->arena);
    }
}

double listing_width(const Task *task, const Listing *listing, size_t *line_count)
{
    StyledLines lines = style_listing(task, listing);
    double widest = 0;
    for (size_t i = 0; i < lines.count; i++)
        widest = greater(widest, code_width(task, code_size, buffer_text(&lines.items[i].text)));
    *line_count = lines.count;
    return gutter_of(task, listing->program) + widest + 1;
}

static bool tokens_are_equal(const Token *one, const Token *other)
{
    if (one->kind != other->kind)
        return false;
    if (one->kind == TOKEN_WORD || one->kind == TOKEN_VARIABLE)
        return text_equal(one->symbol->text, other->symbol->text);
    if (one->kind == TOKEN_NUMBER)
        return one->number == other->number;
    if (one->kind == TOKEN_TEXT)
        return text_equal(one->text, other->text);
    return !token_is_operator(one) || one->sign == other->sign;
}

/* Of two matches of equal length, the one that leaves whole lines is the one a reader would mark:
 * without `fd 5` in "fd 5 ⏎ fd 9", the rest is not "5 ⏎ fd". */
static Passage moved_to_line_start(Passage passage, const Token *start_of_part)
{
    const Token *first = passage.first;
    while (!first->starts_line && first > start_of_part &&
           tokens_are_equal(first - 1, first - 1 + passage.count))
        first--;
    if (first->starts_line && passage.count > 0)
        passage.first = first;
    return passage;
}

Passage passage_that_differs(const Program *program, const Program *other, PassageKind kind)
{
    for (size_t part = 0; part < program->reading.parts.count; part++) {
        const Tokens *own = &program->tokens[part];
        const Tokens *others = &other->tokens[part];
        size_t shorter = own->count < others->count ? own->count : others->count;
        size_t head = 0;
        while (head < shorter && tokens_are_equal(&own->items[head], &others->items[head]))
            head++;
        if (head == shorter)
            continue;
        size_t tail = 0;
        while (head + tail < shorter && tokens_are_equal(&own->items[own->count - 1 - tail],
                                                         &others->items[others->count - 1 - tail]))
            tail++;
        Passage passage = {&own->items[head], own->count - head - tail, kind};
        return head + tail == shorter ? moved_to_line_start(passage, own->items) : passage;
    }
    return (Passage){program->tokens[0].items, 0, kind};
}
