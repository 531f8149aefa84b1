#include "compare/inquiry.h"

#include "base/diagnostic_text.h"
#include "base/number.h"
#include "base/unicode.h"

bool inquiry_add(Inquiry *inquiry, Place place, Saying saying)
{
    PUSH(inquiry->arena, &inquiry->hints, (Hint){saying, place});
    return true;
}

const char *inquiry_line(const Inquiry *inquiry, Place place)
{
    Diagnostics file = inquiry->traces[ACTUAL]->diagnostics;
    file.arena = inquiry->arena;
    return place_phrase(&file, place);
}

static const Segment *earliest(const Segments *segments)
{
    const Segment *first = segments->items;
    for (size_t i = 1; i < segments->count; i++)
        if (segments->items[i].mark < first->mark)
            first = &segments->items[i];
    return first;
}

static const Mark *nearest_mark(Arena *arena, const Segments *segments, Vec3 point)
{
    const Segment *nearest =
        segment_tree_find(segment_tree_new(arena, segments), &(Probe){point, 1e100, true});
    return nearest ? nearest->mark : NULL;
}

/* Whether they would match if `dropped` were not required. */
static bool explain_by_look(Inquiry *inquiry, unsigned dropped)
{
    const Comparison *comparison = inquiry->comparison;
    Arena *arena = inquiry->arena;
    CompareOptions options = comparison->options;
    if ((options.required & dropped) != dropped)
        return false;
    options.required &= ~dropped;
    Figure expected = figure_of_trace(arena, inquiry->traces[EXPECTED], options.required);
    Figure actual = figure_of_trace(arena, inquiry->traces[ACTUAL], options.required);
    Comparison loose = compare_figures(arena, &expected, &actual, options);
    if (!loose.difference.is_match)
        return false;
    Figure placed = figure_transformed(arena, comparison->actual, &loose.placing);
    Difference difference =
        difference_of(arena, comparison->expected, &placed, comparison->tolerance);
    bool is_line = difference.lines[ACTUAL].count > 0;
    const Segment *wrong =
        earliest(is_line ? &difference.lines[ACTUAL] : &difference.spots[ACTUAL]);
    const Mark *right =
        wrong ? nearest_mark(arena,
                             is_line ? &comparison->expected->lines : &comparison->expected->spots,
                             segment_point(wrong, 0.5))
              : NULL;
    if (!right)
        return false;
    Place place = mark_place(wrong->mark);
    const char *line = inquiry_line(inquiry, place);
    Color (*color_of)(const Mark *mark) = is_line ? mark_color : mark_main_color;
    if (dropped & REQUIRE_COLOR && color_of(wrong->mark) != color_of(right))
        inquiry_add(inquiry, place,
                    SAY(MSG_HINT_WRONG_COLOR, line, color_text(arena, color_of(wrong->mark)),
                        color_text(arena, color_of(right))));
    if (dropped & REQUIRE_WIDTH && wrong->mark->width != right->width)
        inquiry_add(inquiry, place,
                    SAY(MSG_HINT_WRONG_WIDTH, line, number_text(arena, wrong->mark->width),
                        number_text(arena, right->width)));
    return inquiry->hints.count > 0;
}

/* The first of one program's moves with the pen up, if those account for all of `lines`. */
static const Move *pen_up_along(const Inquiry *inquiry, size_t side, const Segments *lines)
{
    const Comparison *comparison = inquiry->comparison;
    const Moves *moves = &inquiry->moves[side];
    const Transform placing = side == ACTUAL ? comparison->placing : IDENTITY;
    Segments ways = {NEW_ARRAY(inquiry->arena, Segment, moves->count)};
    const Move **makers = NEW_ARRAY(inquiry->arena, const Move *, moves->count);
    for (const Move *move = moves->items; move && move < moves->items + moves->count; move++) {
        if (!move->mark && (!move->is_jump || side == EXPECTED)) {
            makers[ways.count] = move;
            ways.items[ways.count++] = (Segment){transform_point(&placing, move->from),
                                                 transform_point(&placing, move->to)};
        }
    }
    const SegmentTree *tree = segment_tree_new(inquiry->arena, &ways);
    const Move *first = NULL;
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

static Place first_extra_place(const Inquiry *inquiry, const Move *move)
{
    return move ? move->place
                : mark_place(earliest(&inquiry->comparison->difference.lines[ACTUAL])->mark);
}

static bool explain_by_pen(Inquiry *inquiry)
{
    const Segments *lines = inquiry->comparison->difference.lines;
    const Move *lifted =
        lines[ACTUAL].count == 0 ? pen_up_along(inquiry, ACTUAL, &lines[EXPECTED]) : NULL;
    if (lifted)
        return inquiry_add(inquiry, lifted->place,
                           SAY(MSG_HINT_PEN_UP, inquiry_line(inquiry, lifted->place)));
    if (lines[EXPECTED].count > 0 || !pen_up_along(inquiry, EXPECTED, &lines[ACTUAL]))
        return false;
    Place place = first_extra_place(inquiry, inquiry_first_extra_move(inquiry));
    return inquiry_add(inquiry, place, SAY(MSG_HINT_PEN_DOWN, inquiry_line(inquiry, place)));
}

/* How many whole sides of the expected figure the missing pieces are; 0 if any is just a part. */
static size_t whole_sides(const Inquiry *inquiry)
{
    enum { MOST_COUNTED = 12 };
    const Comparison *comparison = inquiry->comparison;
    const Segments *missing = &comparison->difference.lines[EXPECTED];
    const Segments *sides = &comparison->expected->lines;
    size_t count = 0;
    for (size_t i = 0; i < missing->count && missing->count <= MOST_COUNTED; i++) {
        const Segment *piece = &missing->items[i];
        for (const Segment *side = sides->items; side < sides->items + sides->count; side++) {
            if (side->mark == piece->mark && side->mark->kind == MARK_LINE &&
                vec3_distance(segment_point(side, 0.5), segment_point(piece, 0.5)) <
                    0.1 * segment_length(side) &&
                segment_length(piece) > 0.8 * segment_length(side)) {
                count++;
                break;
            }
        }
    }
    return count == missing->count ? count : 0;
}

static void say_missing(Inquiry *inquiry)
{
    const Comparison *comparison = inquiry->comparison;
    const Segments *missing = &comparison->difference.lines[EXPECTED];
    const Moves *moves = &inquiry->moves[ACTUAL];
    /* The program's line is that of its last move to end where something is missing. */
    const SegmentTree *gaps = segment_tree_new(inquiry->arena, missing);
    Place place = NOWHERE;
    for (size_t i = moves->count; i-- > 0 && place.line == 0;)
        if (segment_tree_find(gaps,
                              &(Probe){transform_point(&comparison->placing, moves->items[i].to),
                                       comparison->tolerance.distance}))
            place = moves->items[i].place;
    size_t sides = whole_sides(inquiry);
    double percent =
        clamp(round(100 * segments_length(missing) / comparison->expected->length), 1, 100);
    inquiry_add(inquiry, place,
                sides == 1  ? SAY(MSG_HINT_SIDE_MISSING)
                : sides > 1 ? SAY(MSG_HINT_SIDES_MISSING, count_text(inquiry->arena, sides))
                            : SAY(MSG_HINT_PART_MISSING, number_text(inquiry->arena, percent)));
}

static void say_lines(Inquiry *inquiry)
{
    const Segments *lines = inquiry->comparison->difference.lines;
    const Move *departure = lines[ACTUAL].count > 0 ? inquiry_first_extra_move(inquiry) : NULL;
    if (departure && lines[EXPECTED].count > 0 && explain_departure(inquiry, departure)) {
        say_missing(inquiry);
        return;
    }
    bool missing_is_more = segments_length(&lines[EXPECTED]) > 2 * segments_length(&lines[ACTUAL]);
    if (missing_is_more)
        say_missing(inquiry);
    if (lines[ACTUAL].count > 0) {
        Place place = first_extra_place(inquiry, departure);
        inquiry_add(inquiry, place, SAY(MSG_HINT_EXTRA_LINES, inquiry_line(inquiry, place)));
    }
    if (!missing_is_more && lines[EXPECTED].count > 0)
        say_missing(inquiry);
}

static const char *quoted(const Inquiry *inquiry, const Segment *spot)
{
    return unicode_shorten(inquiry->arena, spot->mark->text.characters, 40);
}

static void say_spots(Inquiry *inquiry)
{
    const Segments *spots = inquiry->comparison->difference.spots;
    const Segment *missing = earliest(&spots[EXPECTED]);
    const Segment *extra = earliest(&spots[ACTUAL]);
    bool misses_text = missing && missing->mark->kind == MARK_TEXT;
    bool adds_text = extra && extra->mark->kind == MARK_TEXT;
    Place place = extra ? mark_place(extra->mark) : NOWHERE;
    const char *line = inquiry_line(inquiry, place);
    if (misses_text && adds_text) {
        bool says_the_same =
            texts_likeness(missing->mark->text.characters, extra->mark->text.characters, 0) == 1;
        inquiry_add(inquiry, place,
                    SAY(says_the_same ? MSG_HINT_TEXT_MISPLACED : MSG_HINT_WRONG_TEXT, line,
                        quoted(inquiry, extra), quoted(inquiry, missing)));
        return;
    }
    if (missing)
        inquiry_add(inquiry, NOWHERE,
                    misses_text ? SAY(MSG_HINT_TEXT_MISSING, quoted(inquiry, missing))
                                : SAY(MSG_HINT_DOT_MISSING));
    if (extra)
        inquiry_add(inquiry, place,
                    adds_text ? SAY(MSG_HINT_EXTRA_TEXT, line, quoted(inquiry, extra))
                              : SAY(MSG_HINT_EXTRA_DOT, line));
}

static bool find_cause(Inquiry *inquiry)
{
    const Difference *difference = &inquiry->comparison->difference;
    bool has_missing = difference->lines[EXPECTED].count > 0;
    bool has_extra = difference->lines[ACTUAL].count > 0;
    if (explain_by_look(inquiry, REQUIRE_COLOR) || explain_by_look(inquiry, REQUIRE_WIDTH) ||
        explain_by_look(inquiry, REQUIRE_COLOR | REQUIRE_WIDTH))
        return true;
    if (difference->spots[EXPECTED].count + difference->spots[ACTUAL].count == 0 &&
        explain_by_pen(inquiry))
        return true;
    /* If all ink is within the tolerance as it lies, another placing may tip the verdict, but it is
     * not the mistake. */
    const Comparison *comparison = inquiry->comparison;
    if (difference_of(inquiry->arena, comparison->expected, &comparison->placed,
                      (Tolerance){comparison->tolerance.distance, false})
            .is_match)
        return has_extra && (explain_by_turn(inquiry) || explain_by_length(inquiry));
    /* A line too many could be turned onto another, but that is not what went wrong. */
    return explain_by_placing(inquiry) || (has_missing && explain_by_turn(inquiry)) ||
           ((has_missing || has_extra) && explain_by_length(inquiry));
}

Hints comparison_explain(Arena *arena, const Comparison *comparison, const Trace *expected,
                         const Trace *actual)
{
    Inquiry inquiry = {
        arena, comparison, {expected, actual}, .language = actual->diagnostics.language};
    if (comparison->difference.is_match)
        return inquiry.hints;
    inquiry.moves[EXPECTED] = trace_moves(arena, expected);
    inquiry.moves[ACTUAL] = trace_moves(arena, actual);
    if (figure_is_empty(comparison->expected)) {
        inquiry_add(&inquiry, NOWHERE, SAY(MSG_HINT_NOTHING_EXPECTED));
    } else if (figure_is_empty(comparison->actual)) {
        inquiry_add(&inquiry, NOWHERE,
                    SAY(trace_has_ink(actual) ? MSG_HINT_NOTHING_SHOWS : MSG_HINT_NOTHING_DRAWN));
        explain_by_pen(&inquiry);
    } else if (!find_cause(&inquiry)) {
        say_lines(&inquiry);
        say_spots(&inquiry);
    }
    return inquiry.hints;
}
