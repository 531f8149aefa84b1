/* Joins the points of a sketch by rays and sides. The turtle's path gives them nothing but their
 * order, and says where one side of a line ends and the next begins. */
#include "label/sketch/sketch.h"

#include "base/map.h"
#include "geometry/gaps.h"
#include "geometry/keyed.h"
#include "label/sketch/bows.h"
#include "label/sketch/lines.h"
#include "label/sketch/meetings.h"

/* Far fewer leave no room for any label. */
enum { MOST_STRAIGHT_LINES = 5000, MOST_LINES = 50000 };

/* The cosine of a degree and a half: a rounded angle, and a direction between rounded points. */
static const double same_way_cosine = 0.99966;

const char *points_key(Arena *arena, const Point *one, const Point *other)
{
    bool is_sorted = one->index < other->index;
    return text_format(arena, "%zu %zu", (is_sorted ? one : other)->index,
                       (is_sorted ? other : one)->index);
}

typedef struct {
    Probe probe;
    const Sketch *sketch;
    PointKind least_kind;
} PointProbe;

static bool is_there(const Probe *probe, const Segment *place)
{
    const PointProbe *search = (const PointProbe *)probe;
    const Sketch *sketch = search->sketch;
    const Point *point = sketch->points.items[place - sketch->places.items];
    double gap = vec3_distance(point->at, probe->point);
    return point->kind >= search->least_kind && gap <= point->reach &&
           gap_is_rounding(gap, sketch->figure->step, sketch->figure->size, 0);
}

Point *sketch_point_at(const Sketch *sketch, Vec3 at)
{
    double reach = gap_widest(sketch->figure->step, sketch->figure->size);
    PointProbe search = {{at, reach, true, is_there}, sketch, POINT_CENTRE};
    const Segment *place = segment_tree_find(sketch->place_tree, &search.probe);
    search.least_kind = POINT_BEND;
    place = place ? place : segment_tree_find(sketch->place_tree, &search.probe);
    return place ? sketch->points.items[place - sketch->places.items] : NULL;
}

const Ray *point_ray_along(const Point *point, Vec3 direction)
{
    const Ray *best = NULL;
    double highest = same_way_cosine;
    for (size_t i = 0; i < point->rays.count; i++) {
        double cosine = vec3_dot(point->rays.items[i]->direction, direction);
        if (cosine > highest) {
            highest = cosine;
            best = point->rays.items[i];
        }
    }
    return best;
}

size_t stretches_between(const Point *one, const Point *other)
{
    Vec3 direction = vec3_unit(vec3_subtract(other->at, one->at));
    size_t count = 0;
    for (; one != other; count++) {
        const Ray *ray = point_ray_along(one, direction);
        if (!ray || !ray_is_straight(ray) ||
            vec3_dot(vec3_subtract(ray->to->at, one->at), direction) <= 0)
            return 0;
        one = ray->to;
    }
    return count;
}

bool points_are_joined(const Point *one, const Point *other)
{
    return one == other || stretches_between(one, other) > 0;
}

/* The pieces of the path that run along a line, near one place on it. */
typedef struct {
    Visitor visitor;
    const Sketch *sketch;
    const SegmentTree *tree;
    const SketchLine *line;
    Vec3 at;
    double reach;
    const Segment *first; /* That passes there. */
    bool has_end;         /* One of them starts or ends there. */
} PathSearch;

static bool note_piece(Visitor *visitor, const Segment *piece)
{
    PathSearch *search = (PathSearch *)visitor;
    const SketchLine *line = search->line;
    if (piece->mark->is_travel != (line->kind == LINE_TRAVEL) ||
        vec3_equal(piece->from, piece->to) ||
        !segment_is_parallel(piece, segment_direction(&line->segment), PARALLEL_COSINE) ||
        segment_distance(piece, search->at) > search->reach)
        return true;
    search->first = search->first && search->first < piece ? search->first : piece;
    search->has_end |= lesser(vec3_distance(piece->from, search->at),
                              vec3_distance(piece->to, search->at)) <= search->reach;
    return true;
}

static void search_path(PathSearch *search, double distance, double reach)
{
    const Segment *segment = &search->line->segment;
    search->at = vec3_step(segment->from, segment_direction(segment), distance);
    search->reach = reach;
    search->first = NULL;
    search->has_end = false;
    Segment place = segment_at_point(search->at);
    if (search->line->kind != LINE_HELPER)
        segment_tree_walk(search->tree, &place, reach, &search->visitor);
}

/* What the turtle never drew comes after all that it did. */
static double time_at(const Sketch *sketch, const Segment *piece, const Point *point)
{
    const Segments *path = &sketch->figure->path;
    if (!piece)
        return (double)path->count;
    return (double)(piece - path->items) + clamp(segment_share(piece, point->at), 0, 1) / 2;
}

/* Returns false if the two points have been joined already, as by a line that rounding doubled. */
static bool is_new_pair(Arena *arena, Map *pairs, const Stop *one, const Stop *other)
{
    const char *key = points_key(arena, one->point, other->point);
    if (map_find(pairs, key, NULL))
        return false;
    map_set(arena, pairs, key, 0);
    return true;
}

static void add_rays(Sketch *sketch, const SketchLine *line, const Stop *stops,
                     const Segment *piece)
{
    Ray *rays = NEW_ARRAY(sketch->arena, Ray, 2);
    for (size_t i = 0; i < 2; i++) {
        Point *from = stops[i].point;
        rays[i] = (Ray){from,
                        stops[1 - i].point,
                        vec3_scale(segment_direction(&line->segment), i ? -1 : 1),
                        line,
                        &rays[1 - i],
                        sketch->ray_count++,
                        time_at(sketch, piece, from)};
        PUSH(sketch->arena, &from->rays, &rays[i]);
    }
}

static void find_ends_of_sides(PathSearch *search, SketchLine *line)
{
    for (size_t i = 0; i < line->stops.count; i++) {
        Stop *stop = &line->stops.items[i];
        stop->ends_side = i == 0 || i + 1 == line->stops.count;
        if (stop->ends_side)
            continue;
        search_path(search, stop->distance,
                    lesser(stop->point->reach, ROUNDING_GAP * search->sketch->figure->step));
        stop->ends_side = search->has_end;
        if (stop->ends_side)
            stop->point->kind = POINT_VERTEX;
    }
}

static void sort_sides(Sketch *sketch)
{
    KeyedList order = {0};
    const SketchSide *unsorted = sketch->sides.items;
    for (uint32_t i = 0; i < sketch->sides.count; i++)
        PUSH(sketch->arena, &order, (Keyed){unsorted[i].time, i});
    keyed_sort(sketch->arena, &order);
    sketch->sides.items = NULL;
    sketch->sides.count = sketch->sides.capacity = 0;
    for (size_t i = 0; i < order.count; i++)
        PUSH(sketch->arena, &sketch->sides, unsorted[order.items[i].index]);
}

static void join_points(Sketch *sketch)
{
    Arena *arena = sketch->arena;
    PathSearch search = {{note_piece}, sketch, segment_tree_new(arena, &sketch->figure->path)};
    Map edges = {0};
    Map sides = {0};
    for (size_t i = 0; i < sketch->lines.count; i++) {
        SketchLine *line = &sketch->lines.items[i];
        search.line = line;
        if (!line->segment.curve)
            find_ends_of_sides(&search, line);
        const Stop *start = line->stops.items;
        double time = INFINITY;
        for (const Stop *stop = start + 1; stop < line->stops.items + line->stops.count; stop++) {
            search_path(&search, blend(stop[-1].distance, stop->distance, OFF_MIDDLE),
                        HAIR * sketch->figure->step);
            if (is_new_pair(arena, &edges, stop - 1, stop))
                add_rays(sketch, line, stop - 1, search.first);
            time = lesser(time, time_at(sketch, search.first, stop->point));
            if (!stop->ends_side)
                continue;
            if (is_new_pair(arena, &sides, start, stop))
                PUSH(
                    arena, &sketch->sides,
                    (SketchSide){
                        {start->point, stop->point}, line, stop->distance - start->distance, time});
            start = stop;
            time = INFINITY;
        }
        arena_tick_lightly(arena);
    }
    sort_sides(sketch);
}

/* A vertex is reached when a stroke starts or ends there, and a crossing when its last line is
 * drawn. */
static void time_points(Sketch *sketch, bool has_travels)
{
    const Segments *path = &sketch->figure->path;
    for (size_t i = 0; i < 2 * path->count; i++) {
        const Segment *piece = &path->items[i / 2];
        if ((piece->mark->is_travel && !has_travels) ||
            (piece->mark->kind == MARK_CIRCLE && piece->curve))
            continue;
        Point *point = sketch_point_at(sketch, i % 2 ? piece->to : piece->from);
        if (point && point->kind == POINT_VERTEX)
            point->time = lesser(point->time, (double)i / 2);
        arena_tick_lightly(sketch->arena);
    }
    for (size_t i = 0; i < sketch->points.count; i++) {
        Point *point = sketch->points.items[i];
        if (point->time < INFINITY)
            continue;
        point->time = 0;
        for (size_t j = 0; j < point->rays.count; j++)
            point->time = greater(point->time, point->rays.items[j]->time);
    }
}

Sketch *sketch_new(Arena *arena, const Figure *figure, bool has_travels, SegmentSlice helpers)
{
    if (figure->lines.count + figure->spots.count > MOST_LINES)
        return NULL;
    SketchLines lines = lines_of_figure(arena, figure, has_travels, helpers);
    size_t straight = 0;
    for (size_t i = 0; i < lines.count; i++)
        straight += !lines.items[i].segment.curve;
    Sketch *sketch = NEW(arena, Sketch);
    *sketch = (Sketch){arena, figure, SLICE_OF(&lines)};
    if (straight > MOST_STRAIGHT_LINES || !sketch_find_meetings(sketch))
        return NULL;
    join_points(sketch);
    sketch_find_bows(sketch);
    time_points(sketch, has_travels);
    return sketch;
}
