/* Chooses the rows of a strip and the size of its panels, and writes their captions. */
#include "sheet/strip/grid.h"

#include "base/unicode.h"

static const double usual_caption_size = 7.5;
static const double caption_leading = 1.4;
/* The usual width of a panel is between these. */
static const double least_panel = 76;
static const double most_panel = 130;
/* Panels without room are still this large. */
static const double smallest_panel = 10;
/* What a page keeps under the tallest panel, for its caption. */
static const double caption_room = 50;
/* Of the size of a caption that is too wide. */
static const double most_shrinking = 0.75;
enum { LONGEST_USUAL_ROW = 8 };

static double strip_row_height(const Strip *strip)
{
    return strip->cell.y +
           strip->caption_size * (0.5 + caption_leading * (double)strip->caption_lines);
}

static size_t divided_up(size_t count, size_t parts)
{
    return parts > 0 ? (count + parts - 1) / parts : 1;
}

static double strip_height(const Strip *strip, size_t count)
{
    return (double)divided_up(count, strip->columns) * (strip_row_height(strip) + GAP / 2) -
           GAP / 2;
}

double strip_usual_width(size_t count)
{
    size_t columns = divided_up(count, divided_up(count, LONGEST_USUAL_ROW));
    return (double)columns * (most_panel + GAP) - GAP;
}

/* The rows are filled as evenly as they can be. */
static Strip strip_in_rows(const Task *task, Strip strip, size_t count, size_t rows, double room,
                           double widest)
{
    strip.columns = divided_up(count, rows);
    double width = clamp((room + GAP) / (double)strip.columns - GAP, smallest_panel, widest);
    double height = task->item->height > 0 ? task->item->height : width;
    strip.cell = (Vec2){width, lesser(height, task->tallest - caption_room)};
    return strip;
}

/* The side of the largest square panels with which it is no higher than `room`. */
static double side_within(const Strip *strip, size_t count, double room)
{
    double excess = greater(strip_height(strip, count) - room, 0);
    return strip->cell.y - excess / (double)divided_up(count, strip->columns);
}

/* It keeps within `size`, in the rows that give the drawings most room. */
static Strip strip_of_size(const Task *task, Strip best, size_t count, Vec2 size)
{
    for (size_t rows = 1; rows <= count; rows++) {
        Strip strip = strip_in_rows(task, best, count, rows, size.x, INFINITY);
        strip.cell.y = greater(side_within(&strip, count, size.y), smallest_panel);
        if (rows == 1 || strip.cell.y > best.cell.y)
            best = strip;
    }
    return best;
}

/* It usually has the fewest rows that it can. With height to spare it gets more, of larger panels.
 */
Strip strip_for(const Task *task, Lane *lane, size_t count, size_t caption_lines)
{
    const ViewOptions *view = &task->render.view;
    Strip best = {1, .caption_lines = caption_lines,
                  .caption_size = view->font_size > 0 ? view->font_size : usual_caption_size};
    double width = view->size_is_in_points ? lesser(view->size.x, lane->width) : lane->width;
    if (view->size_is_in_points && !view->size_is_one_number)
        return strip_of_size(task, best, count, (Vec2){width, view->size.y});
    double own = task->item->height;
    double least = greater(own, least_panel * best.caption_size / usual_caption_size);
    size_t rows = divided_up(count, (size_t)greater((width + GAP) / (least + GAP), 1));
    best = strip_in_rows(task, best, count, rows, width,
                         view->size_is_in_points ? INFINITY : greater(own, most_panel));
    if (own > 0 || count == 0 || view->size_is_in_points)
        return best;
    double room = lane_grow(lane, strip_height(&best, count), INFINITY);
    for (; rows <= count; rows++) {
        Strip strip = strip_in_rows(task, best, count, rows, width, INFINITY);
        double side = side_within(&strip, count, room);
        strip.cell = (Vec2){side, side};
        if (side > best.cell.y + GAP)
            best = strip;
    }
    return best;
}

Box strip_frame(const Task *task, Lane *lane, Strip *strip, size_t index)
{
    if (index > 0 && index % strip->columns == 0)
        lane_add(task->arena, lane, GAP / 2);
    if (index % strip->columns == 0)
        strip->row = lane_add(task->arena, lane, strip_row_height(strip));
    double left = (double)(index % strip->columns) * (strip->cell.x + GAP);
    return (Box){left, 0, left + strip->cell.x, strip->cell.y};
}

Vec2 strip_caption_start(const Strip *strip, Box frame, size_t line)
{
    return (Vec2){frame.left,
                  frame.bottom + strip->caption_size * caption_leading * ((double)line + 1.1)};
}

void strip_caption(const Task *task, const Strip *strip, Box frame, size_t line, Label label)
{
    const Ruler *ruler = task->printing->ruler;
    double room = box_width(frame);
    label.at = strip_caption_start(strip, frame, line);
    label.size = strip->caption_size *
                 clamp(room / greater(ruler->width(ruler->fonts, label.style, label.text) *
                                          strip->caption_size,
                                      1),
                       most_shrinking, 1);
    for (const char *rest = label.text;
         *rest &&
         ruler->width(ruler->fonts, label.style, label.text) * label.size > room + ROUNDOFF;) {
        rest = unicode_skip(rest, 1);
        label.text = text_format(task->arena, "…%s", rest);
    }
    picture_label(strip->row, label);
}

void strip_pass_on_notes(const Task *task, const Trace *trace, size_t first)
{
    Diagnostics *told = &task->trace->diagnostics;
    for (size_t i = first; i < trace->diagnostics.list.count; i++) {
        Diagnostic *note = trace->diagnostics.list.items[i];
        bool is_new = note->id != MSG_BLANK_PICTURE; /* One panel may well be blank. */
        for (size_t j = 0; j < told->list.count; j++)
            is_new &= told->list.items[j]->id != note->id;
        if (note->place.part > 0) /* It may be the text of a call, which the item's trace lacks. */
            note->place = NOWHERE;
        if (is_new)
            diagnostics_add(told, note);
    }
}
