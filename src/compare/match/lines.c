/* Finds the stretches of each figure's lines that the other's do not cover. By distance, a line
 * covers all within reach of it. By direction, it covers only lines that run the same way, and a
 * chord reaches as far as the arc that it stands for. The cost is about n log n. */
#include "compare/match/matching.h"

#include "base/work.h"
#include "figure/paint.h"
#include "geometry/keyed.h"

/* Where more lines than this differ, one point of each further line stands for all of it. Following
 * each through all that cross it would take quadratic time. */
enum { MOST_LINES_FOLLOWED = 1000 };

typedef struct {
    CoverRule rule;
    const Matching *matching;
    size_t role; /* Of the line that is to be covered. */
} LineRule;

static bool body_by_distance(const CoverRule *rule, const Segment *own, const Segment *other,
                             Body *body)
{
    const LineRule *lines = (const LineRule *)rule;
    *body = body_around(other, lines->matching->gap + own->uncertainty + other->uncertainty);
    return matching_looks_alike(lines->matching, lines->role, own->mark, other->mark);
}

/* How far apart a chord and another line may lie, beyond the gap, if they stand for one curve. It
 * is negative if they cannot. Each line comes with its figure. */
static double curve_allowance(const Figure *figure, const Segment *chord,
                              const Figure *other_figure, const Segment *other)
{
    if (!chord->curve)
        return other->curve ? curve_allowance(other_figure, other, figure, chord) : -1;
    const Curve *curve = &figure->curves.items[chord->curve - 1];
    double scale = figure->placing.scale;
    double own = (curve->sagitta + curve->slack) * scale;
    if (other->curve) {
        const Curve *others = &other_figure->curves.items[other->curve - 1];
        return own + (others->sagitta + others->slack) * other_figure->placing.scale;
    }
    double length = segment_length(other) / scale;
    return length > curve_longest_step(curve) ? -1
                                              : own + curve_sagitta_of_step(curve, length) * scale;
}

typedef struct {
    Probe probe;
    const LineRule *lines;
    const Segment *own, *other;
} TangentProbe;

static bool is_tangent_like_other(const Probe *probe, const Segment *line)
{
    const TangentProbe *search = (const TangentProbe *)probe;
    return line->curve && line->curve != search->own->curve &&
           matching_looks_alike(search->lines->matching, search->lines->role, line->mark,
                                search->other->mark) &&
           segment_is_parallel(line, segment_direction(search->other), SMOOTH_COSINE);
}

/* Where two curves in different pens touch, one hides the other for a stretch that depends on their
 * steps. So a chord may lie under one of another pen, if its own figure has such a curve there too.
 */
static bool may_lie_under(const LineRule *lines, const Segment *own, const Segment *other)
{
    const Matching *matching = lines->matching;
    TangentProbe search = {{segment_point(other, 0.5), matching->gap, false, is_tangent_like_other},
                           lines,
                           own,
                           other};
    return own->curve && other->curve &&
           segment_tree_find(matching->figures[lines->role]->line_tree, &search.probe);
}

static bool body_by_direction(const CoverRule *rule, const Segment *own, const Segment *other,
                              Body *body)
{
    const LineRule *lines = (const LineRule *)rule;
    const Matching *matching = lines->matching;
    double allowance = curve_allowance(matching->figures[lines->role], own,
                                       matching->figures[1 - lines->role], other);
    /* A line that is no longer than the gap shows no direction. */
    if (!segment_is_parallel(other, vec3_subtract(own->to, own->from),
                             (allowance < 0 ? PARALLEL_COSINE : SMOOTH_COSINE) *
                                 segment_length(own)))
        return lesser(segment_length(own), segment_length(other)) <= matching->gap &&
               body_by_distance(rule, own, other, body);
    /* A box that reaches only so far beyond the ends, however wide the allowance makes it. */
    double beyond = matching->gap + own->uncertainty + other->uncertainty;
    *body = body_around(other, matching->gap + greater(allowance, 0));
    body->is_square = true;
    body->start = vec3_step(body->start, body->along, body->radius - beyond);
    body->length -= 2 * (body->radius - beyond);
    return matching_looks_alike(matching, lines->role, own->mark, other->mark) ||
           may_lie_under(lines, own, other);
}

static LineRule rule_for(const Matching *matching, size_t own_role)
{
    bool is_by_distance = matching->sameness != SAME_UP_TO_ROUNDING;
    LineRule lines = {{matching->figures[1 - own_role]->line_tree,
                       is_by_distance ? matching->gap : sqrt(2) * matching->gap,
                       is_by_distance ? body_by_distance : body_by_direction},
                      matching,
                      own_role};
    for (size_t role = 0; role < 2; role++)
        lines.rule.reach += matching->figures[role]->widest_uncertainty +
                            (is_by_distance ? 0 : matching->figures[role]->widest_allowance);
    return lines;
}

/* How far beyond its own end the line reaches that covers `piece` up to that distance along it. */
static double overreach_at(const LineRule *lines, const Segment *piece, double distance)
{
    const Matching *matching = lines->matching;
    const Segment *other = NULL;
    if (matching->figures[1 - lines->role]->widest_uncertainty > 0) {
        Vec3 point = vec3_step(piece->from, segment_direction(piece), distance);
        other = segment_tree_find(lines->rule.others, &(Probe){point, lines->rule.reach, true});
    }
    return matching->gap + piece->uncertainty + (other ? other->uncertainty : 0);
}

/* Lists each gap from where the ink that covers its sides ends. */
static void add_uncovered(Matching *matching, LineRule *lines, const Segment *piece,
                          Stretches *gaps)
{
    Segments *uncovered = &matching->difference.lines[lines->role];
    if (uncovered->count > MOST_LINES_FOLLOWED) {
        if (segment_length(piece) <= LONGEST_TIP * matching->step)
            PUSH(matching->scratch, &matching->suspects[lines->role], piece);
        else if (!line_is_covered_at(piece, OFF_MIDDLE, &lines->rule))
            PUSH(matching->arena, uncovered, *piece);
        return;
    }
    line_find_gaps(matching->scratch, piece, &lines->rule, gaps);
    double length = segment_length(piece);
    for (size_t i = 0; i < gaps->count; i++) {
        Stretch gap = gaps->items[i];
        double start = gap.start > 0 ? gap.start - overreach_at(lines, piece, gap.start) : 0;
        double end = gap.end < length ? gap.end + overreach_at(lines, piece, gap.end) : length;
        PUSH(matching->arena, uncovered,
             segment_part(piece, greater(start / length, 0), lesser(end / length, 1)));
    }
}

/* Returns whether the lines that differ, of which this is the last so far, are clearly no paint. */
static bool is_no_paint(const Matching *matching, size_t role, const Segment *line,
                        PaintVotes *votes)
{
    if (!sameness_allows_paint(matching->sameness, matching->tolerance))
        return true;
    return votes->inside < LINES_SCREENED &&
           votes_add(votes,
                     matching_may_be_paint(matching, role, line, segment_point(line, OFF_MIDDLE)));
}

/* For a verdict alone, it stops once the lines that differ are clearly no paint. Where some lines
 * thus stand for all, they must come from all over the figure, so the list is taken in scattered
 * batches, with one vote for each. A batch's lines lie together, which makes their searches quick.
 */
static void match_remainder(Matching *matching, LineRule *lines, const LineList *remainder)
{
    enum { MOST_BATCHES = 1024 };
    const Segments *uncovered = &matching->difference.lines[lines->role];
    size_t size = remainder->count / MOST_BATCHES + 1;
    size_t batches = 1; /* A power of two, so that an odd stride leads to each batch once. */
    while (batches * size < remainder->count)
        batches *= 2;
    bool is_all_followed =
        matching->detail == WHOLE_DIFFERENCE && remainder->count <= MOST_LINES_FOLLOWED;
    size_t stride = is_all_followed ? 1 : (size_t)(OFF_MIDDLE * (double)batches) | 1;
    Stretches gaps = {0};
    PaintVotes votes = {0};
    for (size_t turn = 0; turn < batches; turn++) {
        size_t first = turn * stride % batches * size;
        size_t before = uncovered->count;
        for (size_t i = first; i < first + size && i < remainder->count; i++) {
            add_uncovered(matching, lines, remainder->items[i], &gaps);
            arena_tick_lightly(matching->arena);
        }
        if (matching->detail == VERDICT_ONLY && uncovered->count > before &&
            is_no_paint(matching, lines->role, &LAST(uncovered), &votes)) {
            matching->is_decided = true;
            return;
        }
    }
}

/* It is the same for a line in either direction, and seldom for two lines with one middle. */
static double twin_key(const Segment *line)
{
    double one = vec3_dot(line->from, UNLIKELY_DIRECTION);
    double other = vec3_dot(line->to, UNLIKELY_DIRECTION);
    return blend(lesser(one, other), greater(one, other), OFF_MIDDLE);
}

static bool are_twins(const Matching *matching, const Segment *expected, const Segment *actual)
{
    Segment like = segment_directed_like(actual, expected);
    return greater(vec3_distance(expected->from, like.from),
                   vec3_distance(expected->to, like.to)) <=
               lesser(matching->gap, ROUNDOFF * segment_length(expected)) &&
           matching_looks_alike(matching, EXPECTED, expected->mark, actual->mark);
}

/* Each figure's lines, without those that the other has too. Such twins are neighbours once both
 * lists are sorted along one direction, which is much quicker than a search for each. */
static void find_remainders(const Matching *matching, LineList remainders[2])
{
    enum { WORK_OF_A_LINE = 200 };
    Arena *arena = matching->scratch;
    const Segments *const lines[] = {&matching->figures[EXPECTED]->lines,
                                     &matching->figures[ACTUAL]->lines};
    KeyedList order = {0}; /* An index is twice a line's place, plus its role. */
    ARRAY_RESERVE(arena, &order, lines[EXPECTED]->count + lines[ACTUAL]->count);
    for (uint32_t role = 0; role < 2; role++)
        for (uint32_t i = 0; i < lines[role]->count; i++)
            PUSH(arena, &order, (Keyed){twin_key(&lines[role]->items[i]), 2 * i + role});
    work_charge(arena, WORK_OF_A_LINE * order.count);
    keyed_sort(arena, &order);
    bool *has_twin = NEW_ARRAY(arena, bool, 2 * order.count);
    for (size_t i = 1; i < order.count; i++) {
        uint32_t one = order.items[i - 1].index;
        uint32_t other = order.items[i].index;
        if (one % 2 != other % 2 && order.items[i].key - order.items[i - 1].key <= HAIR &&
            are_twins(matching, &lines[EXPECTED]->items[(one % 2 ? other : one) / 2],
                      &lines[ACTUAL]->items[(one % 2 ? one : other) / 2]))
            has_twin[one] = has_twin[other] = true;
    }
    for (size_t role = 0; role < 2; role++) {
        for (size_t i = 0; i < lines[role]->count; i++)
            if (!has_twin[2 * i + role])
                PUSH(arena, &remainders[role], &lines[role]->items[i]);
    }
}

void match_lines(Matching *matching)
{
    LineList remainders[2] = {0};
    find_remainders(matching, remainders);
    for (size_t role = 0; role < 2; role++) {
        LineRule lines = rule_for(matching, role);
        match_remainder(matching, &lines, &remainders[role]);
    }
}

void match_suspects(Matching *matching, size_t role)
{
    LineList *suspects = &matching->suspects[role];
    LineRule lines = rule_for(matching, role);
    for (size_t i = 0; i < suspects->count; i++) {
        if (!line_is_covered_at(suspects->items[i], OFF_MIDDLE, &lines.rule))
            PUSH(matching->arena, &matching->difference.lines[role], *suspects->items[i]);
        arena_tick_lightly(matching->arena);
    }
    suspects->count = 0;
}
