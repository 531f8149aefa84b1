/* Ends, dots and crossings are listed, and each joins the nearest earlier one that only rounding
 * keeps it from. Every line then takes the vertices that lie on it. All searches are in trees, so
 * the time is about n log n in the number of lines and crossings. */
#include "label/sketch/meetings.h"

#include "geometry/gaps.h"

#include <stdlib.h>

/* Far fewer leave no room for any label. */
enum { MOST_CROSSINGS_LABELLED = 20000 };

/* Of a line's length. Detail is judged at its own size, so a wider gap is open however small. */
static const double widest_gap = 0.25;
/* The sine of one degree. Lines that cross more flatly are one line, doubled by rounding. */
static const double flattest_crossing = 0.0175;

/* Where a point may be. */
typedef struct {
    PointKind kind;
    SketchLine *lines[2]; /* That it is on; either may be NULL. */
    double reach;
    Point *point;
} Meeting;

typedef struct {
    Visitor visitor;
    Sketch *sketch;
    Segments segments; /* Of the lines. */
    ARRAY(Meeting) meetings;
    Segments places; /* Of the meetings. */
    size_t own;      /* The line that is being walked along. */
} Survey;

static double reach_of(const Sketch *sketch, const SketchLine *line)
{
    return lesser(gap_widest(sketch->figure->step, sketch->figure->size),
                  widest_gap * segment_length(&line->segment));
}

static bool is_rounding(const Sketch *sketch, double gap)
{
    return gap_is_rounding(gap, sketch->figure->step, sketch->figure->size, 0);
}

static void add_meeting(Survey *survey, Vec3 at, Meeting meeting)
{
    PUSH(survey->sketch->arena, &survey->meetings, meeting);
    PUSH(survey->sketch->arena, &survey->places, segment_at_point(at));
}

static bool add_crossing(Visitor *visitor, const Segment *other)
{
    Survey *survey = (Survey *)visitor;
    Sketch *sketch = survey->sketch;
    const Segment *own = &survey->segments.items[survey->own];
    if (other <= own || (own->curve && own->curve == other->curve))
        return true;
    Vec3 normal = vec3_cross(segment_direction(own), segment_direction(other));
    double sine = vec3_length(normal);
    if (sine < flattest_crossing)
        return true;
    Vec3 between = vec3_subtract(other->from, own->from);
    double distance =
        vec3_dot(vec3_cross(between, segment_direction(other)), normal) / (sine * sine);
    Vec3 at = vec3_step(own->from, segment_direction(own), distance);
    double shares[] = {segment_share(own, at), segment_share(other, at)};
    double inner = own->curve || other->curve ? -ROUNDOFF : ROUNDOFF;
    SketchLine *lines[] = {&sketch->lines.items[survey->own],
                           &sketch->lines.items[other - survey->segments.items]};
    double reach = lesser(reach_of(sketch, lines[0]), reach_of(sketch, lines[1]));
    double gap = segment_distance(other, at);
    /* A side that ends on a curve may overshoot it. The chords are the earlier lines. */
    if (own->curve && !other->curve &&
        lesser(vec3_distance(at, other->from), vec3_distance(at, other->to)) <=
            reach_of(sketch, lines[1]))
        return true;
    if (lesser(shares[0], shares[1]) > inner && greater(shares[0], shares[1]) < 1 - inner &&
        gap <= lesser(reach, ROUNDING_GAP * sketch->figure->step))
        add_meeting(survey, at, (Meeting){POINT_CROSSING, {lines[0], lines[1]}, reach});
    return true;
}

static bool list_meetings(Survey *survey)
{
    Sketch *sketch = survey->sketch;
    const Figure *figure = sketch->figure;
    for (size_t i = 0; i < sketch->lines.count; i++) {
        SketchLine *line = &sketch->lines.items[i];
        Meeting end = {
            line->segment.curve ? POINT_BEND : POINT_VERTEX, {line}, reach_of(sketch, line)};
        PUSH(sketch->arena, &survey->segments, line->segment);
        add_meeting(survey, line->segment.from, end);
        add_meeting(survey, line->segment.to, end);
    }
    for (size_t i = 0; i < figure->spots.count; i++)
        if (stroke_kind(&figure->spots.items[i]) == STROKE_DOT)
            add_meeting(survey, figure->spots.items[i].from,
                        (Meeting){POINT_VERTEX, .reach = gap_widest(figure->step, figure->size)});
    size_t most = survey->meetings.count + MOST_CROSSINGS_LABELLED;
    const SegmentTree *tree = segment_tree_new(sketch->arena, &survey->segments);
    survey->visitor.visit = add_crossing;
    for (survey->own = 0; survey->own < sketch->lines.count; survey->own++) {
        segment_tree_walk(tree, &survey->segments.items[survey->own], ROUNDING_GAP * figure->step,
                          &survey->visitor);
        if (survey->meetings.count > most)
            return false;
        arena_tick_lightly(sketch->arena);
    }
    return true;
}

Point *sketch_add_point(Sketch *sketch, Vec3 at, PointKind kind)
{
    Point *point = NEW(sketch->arena, Point);
    *point = (Point){at, kind, sketch->points.count, INFINITY, INFINITY};
    PUSH(sketch->arena, &sketch->points, point);
    return point;
}

void sketch_index_points(Sketch *sketch)
{
    sketch->places = segments_with_room(sketch->arena, sketch->points.count);
    for (size_t i = 0; i < sketch->points.count; i++)
        PUSH(sketch->arena, &sketch->places, segment_at_point(sketch->points.items[i]->at));
    sketch->place_tree = segment_tree_new(sketch->arena, &sketch->places);
}

typedef struct {
    Probe probe;
    const Survey *survey;
    size_t own;
    PointKind least_kind;
} EarlierProbe;

/* A side may end on a curve, however short its chords are. */
static bool is_earlier_and_near(const Probe *probe, const Segment *place)
{
    const EarlierProbe *search = (const EarlierProbe *)probe;
    const Survey *survey = search->survey;
    size_t index = (size_t)(place - survey->places.items);
    const Meeting *other = &survey->meetings.items[index];
    double gap = vec3_distance(place->from, probe->point);
    return index < search->own && other->point->kind >= search->least_kind &&
           (gap <= other->reach || other->kind == POINT_BEND) && is_rounding(survey->sketch, gap);
}

static void add_stop(Arena *arena, SketchLine *line, Point *point, Vec3 at)
{
    for (size_t i = 0; i < line->stops.count; i++)
        if (line->stops.items[i].point == point)
            return;
    double distance = segment_share(&line->segment, at) * segment_length(&line->segment);
    PUSH(arena, &line->stops, (Stop){point, distance});
}

/* A curve ends where just one of its chords does. The first `count` meetings are their ends. */
static void find_ends_of_curves(const Survey *survey, size_t count)
{
    Sketch *sketch = survey->sketch;
    size_t *chord_ends = NEW_ARRAY(sketch->arena, size_t, sketch->points.count);
    for (size_t i = 0; i < count; i++)
        chord_ends[survey->meetings.items[i].point->index]++;
    for (size_t i = 0; i < sketch->points.count; i++)
        if (chord_ends[i] == 1)
            sketch->points.items[i]->kind = POINT_VERTEX;
}

/* For the meetings from `first` up to, but without, `end`. The end of a side goes to a vertex
 * rather than to a bend, since a walked arc may end a step beyond the side that closes it. */
static void make_points(Survey *survey, const SegmentTree *tree, size_t first, size_t end)
{
    Sketch *sketch = survey->sketch;
    for (size_t i = first; i < end; i++) {
        Meeting *meeting = &survey->meetings.items[i];
        Vec3 at = survey->places.items[i].from;
        EarlierProbe search = {
            {at, meeting->reach, true, is_earlier_and_near}, survey, i, POINT_VERTEX};
        const Segment *earlier =
            meeting->kind == POINT_VERTEX ? segment_tree_find(tree, &search.probe) : NULL;
        search.least_kind = POINT_BEND;
        earlier = earlier ? earlier : segment_tree_find(tree, &search.probe);
        Point *point = earlier ? survey->meetings.items[earlier - survey->places.items].point
                               : sketch_add_point(sketch, at, meeting->kind);
        if (meeting->kind > point->kind) {
            point->kind = meeting->kind;
            point->at = at;
        }
        if (meeting->kind == POINT_VERTEX)
            point->reach = lesser(point->reach, meeting->reach);
        point->is_dot |= !meeting->lines[0];
        meeting->point = point;
        for (size_t j = 0; j < COUNT_OF(meeting->lines) && meeting->lines[j]; j++)
            add_stop(sketch->arena, meeting->lines[j], point, at);
        arena_tick_lightly(sketch->arena);
    }
}

static bool stop_at_vertex(Visitor *visitor, const Segment *place)
{
    Survey *survey = (Survey *)visitor;
    Sketch *sketch = survey->sketch;
    SketchLine *line = &sketch->lines.items[survey->own];
    Point *point = sketch->points.items[place - sketch->places.items];
    double share = segment_share(&line->segment, point->at);
    double gap = segment_distance(&line->segment, point->at);
    double sagitta = line_sagitta(&sketch->figure->curves, &line->segment);
    if (point->kind == POINT_VERTEX && share > 0 && share < 1 &&
        gap <= lesser(point->reach, reach_of(sketch, line)) + sagitta &&
        is_rounding(sketch, greater(gap - sagitta, 0)))
        add_stop(sketch->arena, line, point, point->at);
    return true;
}

static int compare_stops(const void *first, const void *second)
{
    const Stop *one = first;
    const Stop *other = second;
    if (one->distance != other->distance)
        return one->distance < other->distance ? -1 : 1;
    return (one->point->index > other->point->index) - (one->point->index < other->point->index);
}

bool sketch_find_meetings(Sketch *sketch)
{
    Survey survey = {.sketch = sketch};
    if (!list_meetings(&survey))
        return false;
    const SegmentTree *tree = segment_tree_new(sketch->arena, &survey.places);
    size_t chord_ends = 0;
    while (chord_ends < survey.meetings.count &&
           survey.meetings.items[chord_ends].kind == POINT_BEND)
        chord_ends++;
    make_points(&survey, tree, 0, chord_ends);
    find_ends_of_curves(&survey, chord_ends);
    make_points(&survey, tree, chord_ends, survey.meetings.count);
    sketch_index_points(sketch);
    survey.visitor.visit = stop_at_vertex;
    for (survey.own = 0; survey.own < sketch->lines.count; survey.own++) {
        SketchLine *line = &sketch->lines.items[survey.own];
        double reach =
            reach_of(sketch, line) + line_sagitta(&sketch->figure->curves, &line->segment);
        segment_tree_walk(sketch->place_tree, &line->segment, reach, &survey.visitor);
        qsort(line->stops.items, line->stops.count, sizeof(Stop), compare_stops);
        arena_tick_lightly(sketch->arena);
    }
    return true;
}
