#include "compare/difference.h"

#include "compare/collinear.h"

/* As shares of the tolerance: the shortest line that counts by itself; how near a line that is
 * drawn again counts as the same one, among close lines and alone (where a pen's width hides the
 * gap); and the finest step of a walk along a line. */
static const double shortest_counted = 0.1;
static const double retracing_distance = 0.03;
static const double lone_retracing_distance = 0.25;
static const double finest_step = 0.125;

typedef struct {
    Arena *arena;
    const Figure *figure;
    const Figure *other;
    const SegmentTree *others_lines;
    const SegmentTree *others_rest;
    const SegmentTree *own_rest;
    double tolerance;
} Side;

typedef struct {
    Probe probe;
    const Side *side;
    const Segment *own;
    const Segment *passed_over;
} Question;

static bool looks_alike(const Probe *probe, const Segment *segment)
{
    const Question *question = (const Question *)probe;
    return marks_look_alike(question->side->figure, question->own->mark, question->side->other,
                            segment->mark);
}

static bool runs_beside(const Probe *probe, const Segment *segment)
{
    const Question *question = (const Question *)probe;
    double share = segment_share(segment, probe->point);
    double slack = question->side->tolerance / 50 / segment_length(segment);
    return segment != question->passed_over && share >= -slack && share <= 1 + slack &&
           looks_alike(probe, segment) &&
           fabs(vec3_dot(segment_direction(segment), segment_direction(question->own))) > 0.7;
}

static const Segment *ask(const Side *side, const SegmentTree *tree, const Segment *own,
                          Probe probe)
{
    Question question = {probe, side, own};
    return segment_tree_find(tree, &question.probe);
}

/* From `share`, where `cover` is within the tolerance, how far it stays so. The distance to a
 * segment is convex along a line, so halving finds the place. */
static double end_of_cover(const Side *side, const Segment *piece, const Segment *cover,
                           double share, double step)
{
    double beyond = 1;
    for (double tried = 1; beyond - share > step / 2; tried = (share + beyond) / 2) {
        Vec3 point = segment_point(piece, tried);
        *(vec3_distance(segment_nearest(cover, point), point) <= side->tolerance ? &share
                                                                                 : &beyond) = tried;
    }
    return share;
}

/* Adds the stretches that have nothing within the tolerance, each widened by it. */
static void add_uncovered(const Side *side, const Segment *piece, Segments *out)
{
    double reach = side->tolerance / segment_length(piece);
    double step = greater(finest_step * reach, 1e-4);
    bool is_open = false;
    for (double share = 0, next = 0; share < 1 || next <= 1; share = lesser(next, 1)) {
        Vec3 point = segment_point(piece, share);
        const Segment *cover = ask(side, side->others_lines, piece,
                                   (Probe){point, side->tolerance, false, looks_alike});
        double clear = cover ? 0
                             : segment_tree_distance(side->others_lines, point,
                                                     side->tolerance / reach + side->tolerance) /
                                       side->tolerance -
                                   1;
        next = cover ? end_of_cover(side, piece, cover, share, step) + step
                     : share + greater(step, clear * reach);
        if (!cover && !is_open)
            PUSH(side->arena, out,
                 (Segment){segment_point(piece, greater(share - reach - step, 0)), point,
                           piece->mark});
        if (!cover)
            LAST(out).to = segment_point(piece, lesser(next + reach, 1));
        is_open = !cover;
        if (share == 1)
            break;
    }
}

static bool is_near(const SegmentTree *tree, Vec3 point, double distance)
{
    return segment_tree_find(tree, &(Probe){point, distance}) != NULL;
}

/* As when a pupil who typed 51.43 for 360/7 goes round once more. */
static bool retraces_lone_line(const Side *side, const Segment *piece)
{
    enum { SAMPLES = 7, MOST_CROWDED = 2 };
    int crowded = 0;
    for (int i = 0; i < SAMPLES && crowded <= MOST_CROWDED; i++) {
        Vec3 point = segment_point(piece, (i + 0.5) / SAMPLES);
        const Segment *under =
            ask(side, side->others_lines, piece,
                (Probe){point, lone_retracing_distance * side->tolerance, true, runs_beside});
        if (!under)
            return false;
        Question other = {{point, side->tolerance, false, runs_beside}, side, piece, under};
        crowded += segment_tree_find(side->others_lines, &other.probe) != NULL;
    }
    return crowded <= MOST_CROWDED;
}

/* For a piece that is within the tolerance of other ink: whether all that ink is spoken for. */
static bool lacks_counterpart(const Side *side, const Segment *piece)
{
    enum { SAMPLES = 7, FEWEST_ANSWERED = 3 };
    double length = segment_length(piece);
    int answered = 0;
    for (int i = 0; i < SAMPLES && answered < FEWEST_ANSWERED; i++) {
        Vec3 point = segment_point(piece, (i * 3 % SAMPLES + 0.5) / SAMPLES);
        answered += ask(side, side->others_rest, piece,
                        (Probe){point, side->tolerance, false, runs_beside}) ||
                    ask(side, side->others_lines, piece,
                        (Probe){point, retracing_distance * side->tolerance, false, runs_beside});
    }
    if (answered >= FEWEST_ANSWERED || retraces_lone_line(side, piece))
        return false;
    /* Among inexact ink it must be a gap: the end of a curve may fall a little short. */
    double beyond = 1.5 * side->tolerance / length;
    return !is_near(side->others_rest, segment_point(piece, 0.5), side->tolerance) ||
           (is_near(side->others_lines, segment_point(piece, -beyond), side->tolerance) &&
            is_near(side->others_lines, segment_point(piece, 1 + beyond), side->tolerance));
}

/* A gap in the other's curve can lie across two of this one's lines. Returns the stretch around the
 * piece's end, if the curve goes on there and lacks a counterpart; else one without a mark. */
static Segment gap_at_end(const Side *side, const Segment *piece, double end)
{
    Segment window = {segment_point(piece, end - 0.5), segment_point(piece, end + 0.5),
                      piece->mark};
    double length = segment_length(piece);
    bool is_gap = length < 4 * side->tolerance &&
                  is_near(side->own_rest, end > 0 ? window.to : window.from, length / 20) &&
                  lacks_counterpart(side, &window);
    return is_gap ? window : (Segment){0};
}

static Segments lines_not_shared(const Side *side, const Rest *rest, bool counts_lines)
{
    Segments out = {0};
    for (size_t i = 0; i < rest->pieces.count; i++) {
        const Segment *piece = &rest->pieces.items[i];
        size_t before = out.count;
        add_uncovered(side, piece, &out);
        bool counts = counts_lines && rest->stands_alone.items[i] &&
                      segment_length(piece) > shortest_counted * side->tolerance;
        if (counts && lacks_counterpart(side, piece)) {
            out.count = before;
            PUSH(side->arena, &out, *piece);
        }
        for (int end = 0; end < 2 && counts && out.count == 0; end++) {
            Segment gap = gap_at_end(side, piece, end);
            if (gap.mark)
                PUSH(side->arena, &out, gap);
        }
        if (i % 256 == 0)
            arena_tick(side->arena);
    }
    return out;
}

static double spot_radius(const Figure *figure, const Mark *mark)
{
    return mark->kind == MARK_CIRCLE ? mark->circle.radius * figure->scale : 0;
}

static bool is_same_spot(const Probe *probe, const Segment *spot)
{
    const Question *question = (const Question *)probe;
    const Side *side = question->side;
    const Mark *own = question->own->mark;
    if (own->kind == MARK_TEXT || spot->mark->kind == MARK_TEXT)
        return own->kind == spot->mark->kind && looks_alike(probe, spot) &&
               texts_likeness(own->text.characters, spot->mark->text.characters, 0) == 1;
    bool has_same_color = !(side->figure->required & REQUIRE_COLOR) ||
                          mark_main_color(own) == mark_main_color(spot->mark);
    return has_same_color && fabs(spot_radius(side->figure, own) -
                                  spot_radius(side->other, spot->mark)) <= side->tolerance;
}

/* Among close dots, one that is exactly on another's place does not also answer for a neighbour. */
static Segments spots_not_shared(const Side *side, Arena *scratch, bool counts_each)
{
    const Segments *own = &side->figure->spots;
    const SegmentTree *others = segment_tree_new(scratch, &side->other->spots);
    const SegmentTree *ours = segment_tree_new(scratch, own);
    double exact = side->tolerance * 1e-4;
    Segments inexact = {0};
    for (size_t i = 0; i < side->other->spots.count; i++)
        if (!counts_each || !is_near(ours, side->other->spots.items[i].from, exact))
            PUSH(scratch, &inexact, side->other->spots.items[i]);
    const SegmentTree *free = segment_tree_new(scratch, &inexact);
    Segments out = {0};
    for (size_t i = 0; i < own->count; i++) {
        const Segment *spot = &own->items[i];
        if (!ask(side, others, spot,
                 (Probe){spot->from, retracing_distance * side->tolerance, false, is_same_spot}) &&
            !ask(side, free, spot, (Probe){spot->from, side->tolerance, false, is_same_spot}))
            PUSH(side->arena, &out, *spot);
        if (i % 256 == 0)
            arena_tick(side->arena);
    }
    return out;
}

/* The ink that both have, as a share of the ink that either has. */
static double score_of(const Difference *difference, const Figure *expected)
{
    double spot_weight = expected->length > 0
                             ? expected->length / (4 + (double)expected->spots.count)
                             : greater(expected->size, 1);
    double amounts[2];
    for (size_t side = 0; side < 2; side++)
        amounts[side] = segments_length(&difference->lines[side]) +
                        spot_weight * (double)difference->spots[side].count;
    double all = expected->length + spot_weight * (double)expected->spots.count;
    return all > 0 ? clamp((all - amounts[EXPECTED]) / (all + amounts[ACTUAL]), 0, 0.999) : 0;
}

Difference difference_of(Arena *arena, const Figure *expected, const Figure *actual,
                         Tolerance tolerance)
{
    const Figure *const figures[] = {expected, actual};
    Arena *scratch = arena_child(arena);
    Rest rests[2] = {0};
    collinear_cancel(scratch, figures, rests);
    const SegmentTree *const rest_trees[] = {segment_tree_new(scratch, &rests[0].pieces),
                                             segment_tree_new(scratch, &rests[1].pieces)};
    Difference difference = {.is_match = !figure_is_empty(expected)};
    for (size_t i = 0; i < 2; i++) {
        Side side = {arena, figures[i], figures[1 - i], .tolerance = tolerance.distance};
        if (rests[i].pieces.count > 0) {
            side.others_lines = segment_tree_new(scratch, &side.other->lines);
            side.others_rest = rest_trees[1 - i];
            side.own_rest = rest_trees[i];
            difference.lines[i] = lines_not_shared(&side, &rests[i], tolerance.counts_lines);
        }
        if (side.figure->spots.count > 0)
            difference.spots[i] = spots_not_shared(&side, scratch, tolerance.counts_lines);
        difference.is_match &= difference.lines[i].count + difference.spots[i].count == 0;
    }
    difference.score = difference.is_match ? 1 : score_of(&difference, expected);
    difference.exact_share =
        expected->length > 0 ? 1 - segments_length(&rests[EXPECTED].pieces) / expected->length : 0;
    arena_free(scratch);
    return difference;
}
