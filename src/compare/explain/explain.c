/* Describes a difference in words. One cause is named only if it accounts for all of the
 * difference; otherwise the hints list what is missing and what is extra. Each cause costs a
 * comparison or a few. A line of the program is named only as the one that drew some ink.
 * Finding the mistake itself is the job of repair/. */
#include "compare/explain/explanation.h"

#include "base/diagnostic_text.h"
#include "base/number.h"
#include "base/unicode.h"
#include "printed/texts.h"

/* Of a side's length. A missing piece is the whole side if it is this long and its middle is
 * this near: crossing lines and rounding may leave a little of it matched. */
static const double whole_side_share = 0.8;
static const double whole_side_offset = 0.1;
/* Of a move's length: extra ink that is this near lies on the move. */
static const double on_move = 1e-4;
/* In characters. A hint quotes no more of a text. */
enum { LONGEST_QUOTED = 40 };

/* A starter, hidden code and a check's call are not the pupil's to mend, so no hint names them. */
static bool is_pupils(const Explanation *explanation, Place place)
{
    const Parts *parts = &explanation->traces[ACTUAL]->diagnostics.parts;
    PartKind kind = place.part < parts->count ? parts->items[place.part].kind : PART_CALL;
    return place.line > 0 && (part_is_main(kind) || kind == PART_SCENE);
}

static const Saying *line_phrase(const Explanation *explanation, Place place)
{
    return place_phrase(explanation->arena, &explanation->traces[ACTUAL]->diagnostics, place);
}

static const Segment *earliest(const Segments *segments)
{
    const Segment *first = segments->items;
    for (size_t i = 1; i < segments->count; i++)
        if (segments->items[i].mark < first->mark)
            first = &segments->items[i];
    return first;
}

/* Names the first ink whose colour or width is wrong, when the actual figure lies at `placing`. */
static void say_first_wrong_look(Explanation *explanation, const Transform *placing,
                                 unsigned dropped)
{
    const Comparison *comparison = explanation->comparison;
    Arena *arena = explanation->arena;
    const Figure *wanted = comparison->expected;
    Figure placed = figure_transformed(arena, comparison->actual, placing);
    CompareOptions in_place = {0, comparison->options.required, comparison->options.tolerance};
    Difference difference = compare_figures(arena, wanted, &placed, in_place).difference;
    bool is_spot = difference.spots[ACTUAL].count > 0 && difference.lines[ACTUAL].count == 0;
    const Segment *wrong =
        earliest(is_spot ? &difference.spots[ACTUAL] : &difference.lines[ACTUAL]);
    if (!wrong)
        return;
    const double anywhere = 1e100;
    const Segment *right = segment_tree_find(is_spot ? wanted->spot_tree : wanted->line_tree,
                                             &(Probe){segment_point(wrong, 0.5), anywhere, true});
    Place place = mark_place(wrong->mark);
    if (!right || !is_pupils(explanation, place))
        return;
    const Saying *line = line_phrase(explanation, place);
    if (dropped & REQUIRE_COLOR && !colors_look_alike(stroke_color(wrong), stroke_color(right)))
        explanation_add(explanation, place,
                        SAY(MSG_HINT_WRONG_COLOR, line, color_text(arena, stroke_color(wrong)),
                            color_text(arena, stroke_color(right))));
    if (dropped & REQUIRE_WIDTH && wrong->mark->width != right->mark->width)
        explanation_add(explanation, place,
                        SAY(MSG_HINT_WRONG_WIDTH, line, number_text(arena, wrong->mark->width),
                            number_text(arena, right->mark->width)));
}

/* If they would match were `dropped` not required, says so and returns true. */
static bool explain_by_look(Explanation *explanation, unsigned dropped)
{
    Arena *arena = explanation->arena;
    CompareOptions options = explanation->comparison->options;
    if ((options.required & dropped) != dropped)
        return false;
    options.required &= ~dropped;
    Figure expected = figure_of_trace(arena, explanation->traces[EXPECTED], options.required);
    Figure actual = figure_of_trace(arena, explanation->traces[ACTUAL], options.required);
    Comparison loose = compare_figures_for(arena, &expected, &actual, options, VERDICT_ONLY);
    if (!loose.difference.is_match)
        return false;
    say_first_wrong_look(explanation, &loose.placing, dropped);
    return explanation->hints.count > 0 ||
           explanation_add(
               explanation, NOWHERE,
               SAY(dropped & REQUIRE_COLOR ? MSG_HINT_OTHER_COLOR : MSG_HINT_OTHER_WIDTH));
}

/* The first of one program's moves with the pen up, if those account for all of `lines`. */
static const Move *pen_up_along(Explanation *explanation, size_t role, const Segments *lines)
{
    const Comparison *comparison = explanation->comparison;
    const Moves *moves = explanation_moves(explanation, role);
    const Transform placing = role == ACTUAL ? comparison->placing : IDENTITY;
    Segments ways = segments_with_room(explanation->arena, moves->count);
    const Move **makers = NEW_ARRAY(explanation->arena, const Move *, moves->count);
    for (const Move *move = moves->items; move && move < moves->items + moves->count; move++) {
        if (!move->mark && (!move->is_jump || role == EXPECTED)) {
            makers[ways.count] = move;
            ways.items[ways.count++] = (Segment){transform_point(&placing, move->from),
                                                 transform_point(&placing, move->to)};
        }
    }
    const SegmentTree *tree = segment_tree_new(explanation->arena, &ways);
    const Move *first = NULL;
    /* Each line is tried near its start, at its middle, and near its end. */
    for (size_t i = 0; i < 3 * lines->count; i++) {
        Vec3 point = segment_point(&lines->items[i / 3], 0.1 + 0.4 * (double)(i % 3));
        const Segment *way =
            segment_tree_find(tree, &(Probe){point, comparison->tolerance.distance, true});
        if (!way)
            return NULL;
        if (i % 3 == 1 && (!first || makers[way - ways.items] < first))
            first = makers[way - ways.items];
    }
    return first;
}

/* Where the first move that drew extra ink is. A side may be several moves, of which only a later
 * one goes too far, so the moves are searched and not the sides. */
static Place first_extra_place(Explanation *explanation)
{
    const Comparison *comparison = explanation->comparison;
    const Segments *extra = &comparison->difference.lines[ACTUAL];
    const Mark *first = earliest(extra)->mark;
    const Moves *moves = explanation_moves(explanation, ACTUAL);
    const SegmentTree *tree = segment_tree_new(explanation->arena, extra);
    /* Each move is tried at its middle, and just before its end. */
    for (size_t i = 0; i < 2 * moves->count; i++) {
        const Move *move = &moves->items[i / 2];
        /* A smoothed curve, and what follows it, does not lie on the moves that drew it. */
        if (move->mark && move->mark >= first && comparison->actual->ideal)
            break;
        Vec3 point = transform_point(&comparison->placing,
                                     vec3_blend(move->from, move->to, i % 2 ? 0.999 : 0.5));
        Vec3 along = transform_direction(&comparison->placing, move_heading(move));
        double on_line = on_move * move_length(move) * comparison->placing.scale;
        const Segment *piece =
            move->mark ? segment_tree_find(tree, &(Probe){point, on_line}) : NULL;
        if (piece && segment_is_parallel(piece, along, PARALLEL_COSINE))
            return move->place;
    }
    return mark_place(first);
}

static bool explain_by_pen(Explanation *explanation)
{
    const Segments *lines = explanation->comparison->difference.lines;
    const Move *lifted =
        lines[ACTUAL].count == 0 ? pen_up_along(explanation, ACTUAL, &lines[EXPECTED]) : NULL;
    if (lifted && is_pupils(explanation, lifted->place))
        return explanation_add(explanation, lifted->place,
                               SAY(MSG_HINT_PEN_UP, line_phrase(explanation, lifted->place)));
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
                vec3_distance(segment_point(side, 0.5), segment_point(piece, 0.5)) <
                    whole_side_offset * segment_length(side) &&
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
    if (sides == 1)
        saying = SAY(MSG_HINT_SIDE_MISSING);
    else if (sides > 1)
        saying = SAY(MSG_HINT_SIDES_MISSING, count_text(explanation->arena, sides));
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
    return explain_by_look(explanation, REQUIRE_COLOR) ||
           explain_by_look(explanation, REQUIRE_WIDTH) ||
           explain_by_look(explanation, REQUIRE_COLOR | REQUIRE_WIDTH) ||
           (others == 0 && explain_by_pen(explanation)) || explain_by_placing(explanation);
}

Hint hint_after_repair(Hint hint)
{
    return hint.saying.id == MSG_HINT_EXTRA_LINES ? (Hint){SAY(MSG_HINT_EXTRA_INK)} : hint;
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
    return explanation.hints;
}
