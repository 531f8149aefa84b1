/* Describes a difference in words. One cause is named only if it accounts for all of the
 * difference; otherwise the hints list what is missing and what is extra. Each cause costs a
 * comparison or a few. A line of the program is named only as the one that drew some ink.
 * Finding the mistake itself is the job of repair/. */
#include "compare/explain/explanation.h"

#include "base/number.h"
#include "base/unicode.h"
#include "printed/texts.h"

/* Of a side's length. A missing piece is the whole side if it is this long: crossing lines and
 * rounding may leave a little of it matched. */
static const double whole_side_share = 0.8;
/* In characters. A hint quotes no more of a text. */
enum { LONGEST_QUOTED = 40 };

/* The first of one figure's moves with the pen up, if those account for all of `lines`. */
static const Mark *pen_up_along(const Explanation *explanation, size_t role, const Segments *lines)
{
    const Comparison *comparison = explanation->comparison;
    const Figure *figure = role == ACTUAL ? &comparison->placed : comparison->reading;
    Segments ways = {0};
    for (size_t i = 0; i < figure->path.count; i++) {
        const Mark *mark = figure->path.items[i].mark;
        if (mark->is_travel && (!mark->is_jump || role == EXPECTED))
            PUSH(explanation->arena, &ways, figure_piece(figure, &figure->path.items[i]));
    }
    const SegmentTree *tree = segment_tree_new(explanation->arena, &ways);
    CoverRule along_ways = {tree, comparison->tolerance.distance};
    const Segment *first = NULL;
    for (size_t i = 0; i < lines->count; i++) {
        const Segment *line = &lines->items[i];
        const Segment *way =
            segment_tree_find(tree, &(Probe){segment_point(line, 0.5), along_ways.reach, true});
        if (!way || !segment_is_parallel(way, segment_direction(line), SMOOTH_COSINE) ||
            line_covered_length(line, &along_ways) < segment_length(line))
            return NULL;
        first = !first || way < first ? way : first;
    }
    return first ? first->mark : NULL;
}

/* Where the first move that drew extra ink is. A side may be several moves, of which only a later
 * one goes too far, so the strokes are searched and not the sides. */
static Place first_extra_place(const Explanation *explanation)
{
    const Figure *placed = &explanation->comparison->placed;
    const Segments *extra = &explanation->comparison->difference.lines[ACTUAL];
    const SegmentTree *tree = segment_tree_new(explanation->arena, extra);
    /* Each is tried at its middle, and just before its end. */
    for (size_t i = 0; i < 2 * placed->strokes.count; i++) {
        Segment stroke = figure_piece(placed, &placed->strokes.items[i / 2]);
        double hair = HAIR * placed->step;
        double share = i % 2 ? 1 - lesser(2 * hair / segment_length(&stroke), 0.5) : 0.5;
        const Segment *piece =
            segment_tree_find(tree, &(Probe){segment_point(&stroke, share), hair});
        if (piece && segment_length(&stroke) > 0 && !stroke_erases(&placed->page, &stroke) &&
            segment_is_parallel(piece, segment_direction(&stroke), PARALLEL_COSINE))
            return mark_place(stroke.mark);
    }
    return mark_place(earliest(extra)->mark);
}

static bool explain_by_pen(Explanation *explanation)
{
    const Segments *lines = explanation->comparison->difference.lines;
    const Mark *lifted =
        lines[ACTUAL].count == 0 ? pen_up_along(explanation, ACTUAL, &lines[EXPECTED]) : NULL;
    if (lifted && is_pupils(explanation, mark_place(lifted)))
        return explanation_add(explanation, mark_place(lifted),
                               SAY(MSG_HINT_PEN_UP, line_phrase(explanation, mark_place(lifted))));
    if (lines[EXPECTED].count > 0 || !pen_up_along(explanation, EXPECTED, &lines[ACTUAL]))
        return false;
    Place place = first_extra_place(explanation);
    return is_pupils(explanation, place) &&
           explanation_add(explanation, place,
                           SAY(MSG_HINT_PEN_DOWN, line_phrase(explanation, place)));
}

/* How many whole sides of the expected figure the missing pieces are; 0 if any is just a part. */
static size_t whole_sides(const Explanation *explanation)
{
    enum { MOST_COUNTED = 12 };
    const Comparison *comparison = explanation->comparison;
    const Segments *missing = &comparison->difference.lines[EXPECTED];
    const Segments *sides = &comparison->reading->lines;
    size_t count = 0;
    for (size_t i = 0; i < missing->count && missing->count <= MOST_COUNTED; i++) {
        const Segment *piece = &missing->items[i];
        for (const Segment *side = sides->items; side < sides->items + sides->count; side++) {
            if (side->mark == piece->mark && !side->curve &&
                segment_distance(side, segment_point(piece, 0.5)) <= HAIR &&
                segment_length(piece) > whole_side_share * segment_length(side)) {
                count++;
                break;
            }
        }
    }
    return count == missing->count ? count : 0;
}

static void say_missing(Explanation *explanation)
{
    const Comparison *comparison = explanation->comparison;
    const Segments *missing = &comparison->difference.lines[EXPECTED];
    size_t sides = whole_sides(explanation);
    double percent =
        clamp(round(100 * segments_length(missing) / comparison->reading->length), 1, 100);
    Saying saying = SAY(MSG_HINT_PART_MISSING, number_text(explanation->arena, percent));
    bool are_edges = !comparison->reading->is_flat;
    if (sides == 1)
        saying = SAY(are_edges ? MSG_HINT_EDGE_MISSING : MSG_HINT_SIDE_MISSING);
    else if (sides > 1)
        saying = SAY(are_edges ? MSG_HINT_EDGES_MISSING : MSG_HINT_SIDES_MISSING,
                     count_text(explanation->arena, sides));
    else if (percent == 100)
        saying = SAY(MSG_HINT_ALL_MISSING);
    explanation_add(explanation, NOWHERE, saying);
}

static void say_lines(Explanation *explanation)
{
    const Segments *lines = explanation->comparison->difference.lines;
    bool missing_is_more = segments_length(&lines[EXPECTED]) > 2 * segments_length(&lines[ACTUAL]);
    if (missing_is_more)
        say_missing(explanation);
    Place place = lines[ACTUAL].count > 0 ? first_extra_place(explanation) : NOWHERE;
    if (is_pupils(explanation, place))
        explanation_add(explanation, place,
                        SAY(MSG_HINT_EXTRA_LINES, line_phrase(explanation, place)));
    else if (lines[ACTUAL].count > 0)
        explanation_add(explanation, NOWHERE, SAY(MSG_HINT_EXTRA_INK));
    if (!missing_is_more && lines[EXPECTED].count > 0)
        say_missing(explanation);
}

static void say_patches(Explanation *explanation)
{
    const PaintPatches *patches = explanation->comparison->difference.patches;
    if (patches[EXPECTED].count > 0)
        explanation_add(explanation, NOWHERE, SAY(MSG_HINT_PAINT_MISSING));
    if (patches[ACTUAL].count > 0)
        explanation_add(explanation, NOWHERE, SAY(MSG_HINT_EXTRA_PAINT));
}

static const char *quoted(const Explanation *explanation, const Segment *spot)
{
    return unicode_shorten(explanation->arena, spot->mark->text.characters, LONGEST_QUOTED);
}

static MessageId text_fault(const Explanation *explanation, const Segment *missing,
                            const Segment *extra)
{
    if (texts_likeness(missing->mark->text.characters, extra->mark->text.characters, 0) < 1)
        return MSG_HINT_WRONG_TEXT;
    bool is_in_place =
        vec3_distance(missing->from, extra->from) <= explanation->comparison->tolerance.distance;
    return is_in_place && missing->mark->text.angle != extra->mark->text.angle
               ? MSG_HINT_TEXT_TURNED
               : MSG_HINT_TEXT_MISPLACED;
}

static void say_spots(Explanation *explanation)
{
    const Segments *spots = explanation->comparison->difference.spots;
    const Segment *missing = earliest(&spots[EXPECTED]);
    const Segment *extra = earliest(&spots[ACTUAL]);
    Place place = extra ? mark_place(extra->mark) : NOWHERE;
    bool names_extra = extra && is_pupils(explanation, place);
    bool misses_text = missing && missing->mark->kind == MARK_TEXT;
    bool adds_text = names_extra && extra->mark->kind == MARK_TEXT;
    const Saying *line = names_extra ? line_phrase(explanation, place) : NULL;
    if (misses_text && adds_text) {
        explanation_add(explanation, place,
                        SAY(text_fault(explanation, missing, extra), line,
                            quoted(explanation, extra), quoted(explanation, missing)));
        return;
    }
    if (missing)
        explanation_add(explanation, NOWHERE,
                        misses_text ? SAY(MSG_HINT_TEXT_MISSING, quoted(explanation, missing))
                                    : SAY(MSG_HINT_DOT_MISSING));
    if (names_extra)
        explanation_add(explanation, place,
                        adds_text ? SAY(MSG_HINT_EXTRA_TEXT, line, quoted(explanation, extra))
                                  : SAY(MSG_HINT_EXTRA_DOT, line));
    else if (extra)
        explanation_add(explanation, NOWHERE, SAY(MSG_HINT_EXTRA_INK));
}

static bool find_cause(Explanation *explanation)
{
    const Difference *difference = &explanation->comparison->difference;
    size_t others = 0;
    for (size_t role = 0; role < 2; role++)
        others += difference->spots[role].count + difference->patches[role].count;
    return explain_by_look(explanation) || (others == 0 && explain_by_pen(explanation)) ||
           explain_by_placing(explanation);
}

Hint hint_of_nothing_shown(const Figure *figure, const Trace *trace)
{
    if (figure->is_off_canvas)
        return (Hint){SAY(MSG_HINT_OFF_CANVAS)};
    return (Hint){SAY(trace_has_ink(trace) ? MSG_HINT_NOTHING_SHOWS : MSG_HINT_NOTHING_DRAWN)};
}

Hints comparison_explain(Arena *arena, const Comparison *comparison, const Trace *expected,
                         const Trace *actual)
{
    Explanation explanation = {arena, comparison, {expected, actual}};
    if (comparison->difference.is_match)
        return explanation.hints;
    if (figure_is_empty(comparison->expected)) {
        explanation_add(&explanation, NOWHERE, SAY(MSG_HINT_NOTHING_EXPECTED));
    } else if (figure_is_empty(comparison->actual)) {
        PUSH(arena, &explanation.hints, hint_of_nothing_shown(comparison->actual, actual));
        if (!comparison->actual->is_off_canvas)
            explain_by_pen(&explanation);
    } else if (!find_cause(&explanation)) {
        say_lines(&explanation);
        say_spots(&explanation);
        say_patches(&explanation);
    }
    if (comparison->difference.has_other_paper)
        explanation_add(&explanation, NOWHERE,
                        SAY(MSG_HINT_WRONG_BACKGROUND,
                            color_text(arena, comparison->actual->page.paper),
                            color_text(arena, comparison->expected->page.paper)));
    return explanation.hints;
}
