/* Each end of a line looks in a tree for other ink, and pieces and curves are disjoint sets of the
 * lines that meet. That takes n log n. Crossings are looked for only along the lines that are not
 * yet known to hang together with the first, which in most drawings is none. */
#include "measure/connections.h"

/* Of a line's length. Detail is judged at its own size, so a wider gap is open however small. */
static const double widest_gap = 0.45;
/* Arcs whose centres and radii differ by less than this share of the radius are of one circle. */
static const double same_circle = 0.03;
/* The cosine of a third of a degree, between the axes of two arcs in one plane. */
static const double same_plane_cosine = 0.999983;

static double pen_overhang(const Linework *linework, const Segment *line)
{
    return greater(figure_pen_width(linework->figure, line->mark) - linework->step, 0) / 2;
}

static double curve_slack(const Linework *linework, const Segment *line)
{
    return line->curve ? CURVE_SLACK * linework->curves.items[line->curve - 1].extent : 0;
}

typedef struct {
    Probe probe;
    const Linework *linework;
    const Segment *own;
    Vec3 outward;
    const Segment *rival; /* If there is one, only the lines before it in the list count. */
} EndProbe;

static bool is_other(const Probe *probe, const Segment *line)
{
    return line != ((const EndProbe *)probe)->own;
}

/* How far behind the end of `own` another line may lie and still close it, as where it overshoots.
 * A curve's own chords are always behind its end, and never close it. */
static double reach_behind(const Linework *linework, const Segment *own, const Segment *line)
{
    if (!own->curve)
        return widest_gap * segment_length(own);
    return line->curve == own->curve ? 0 : linework->curves.items[own->curve - 1].radius / 4;
}

static bool meets_end(const Probe *probe, const Segment *line)
{
    const EndProbe *search = (const EndProbe *)probe;
    const Linework *linework = search->linework;
    const Segment *own = search->own;
    Vec3 toward = vec3_subtract(segment_nearest(line, probe->point), probe->point);
    double distance = vec3_length(toward);
    /* What the line came from is behind its end, and closes nothing. */
    bool is_behind = vec3_dot(toward, search->outward) < -distance / 2;
    if (line == own || (search->rival && line >= search->rival) ||
        (is_behind && distance > reach_behind(linework, own, line)) ||
        (!own->curve &&
         distance > widest_gap * segment_length(own) + 2 * pen_overhang(linework, own)))
        return false;
    double hidden = pen_overhang(linework, own) + pen_overhang(linework, line) + own->uncertainty +
                    line_sagitta(&linework->curves, line);
    /* An arc may miss what it should meet by its slack, but must close on itself. */
    if (own->curve != line->curve)
        hidden += curve_slack(linework, own) + curve_slack(linework, line);
    return linework_closes_gap(linework, distance) ||
           distance <= hidden + ROUNDING_GAP * linework->step;
}

/* NULL if the end is loose. */
static const Segment *line_at_end(const Linework *linework, const Segment *own, bool is_far_end)
{
    Segment outward = is_far_end ? *own : segment_reversed(*own);
    EndProbe search = {{outward.to, ROUNDOFF * segment_length(own), false, is_other},
                       linework,
                       own,
                       segment_direction(&outward)};
    const Segment *found = segment_tree_find(linework->tree, &search.probe);
    if (found)
        return found;
    double own_size =
        own->curve ? linework->curves.items[own->curve - 1].radius : segment_length(own);
    /* Two curves may each miss by their slack, which is about as wide as the gap itself. */
    double reach = lesser((linework->curves.count > 0 ? 3 : 1) * linework_widest_gap(linework),
                          widest_gap * own_size) +
                   (figure_has_wide_ink(linework->figure) ? linework->figure->widest_pen : 0) +
                   own->uncertainty + line_sagitta(&linework->curves, own);
    /* Of lines that are equally near, the first counts, whichever way the drawing is turned. */
    search.probe = (Probe){outward.to, reach, true, meets_end};
    while ((found = segment_tree_find(linework->tree, &search.probe))) {
        search.rival = found;
        search.probe.radius = segment_distance(found, outward.to) + JOINT_GAP * linework->step;
    }
    return search.rival;
}

LineEnds linework_ends(const Linework *linework)
{
    LineEnds ends = {0};
    for (size_t i = 0; i < 2 * linework->lines.count; i++) {
        const Segment *own = &linework->lines.items[i / 2];
        Vec3 end = i % 2 ? own->to : own->from;
        const Segment *other = line_at_end(linework, own, i % 2);
        if (!other)
            PUSH(linework->arena, &ends.loose, (Segment){end, end, own->mark});
        else if (segment_distance(other, end) > ROUNDOFF * segment_length(own))
            PUSH(linework->arena, &ends.bridges,
                 (Segment){end, segment_nearest(other, end), own->mark});
        if (i % 1024 == 0)
            arena_tick(linework->arena);
    }
    return ends;
}

double segments_meeting(const Segment *one, const Segment *other)
{
    Vec3 along = vec3_subtract(one->to, one->from);
    Vec3 others = vec3_subtract(other->to, other->from);
    Vec3 normal = vec3_cross(along, others);
    double squared = vec3_dot(normal, normal);
    double share =
        squared > 0
            ? vec3_dot(vec3_cross(vec3_subtract(other->from, one->from), others), normal) / squared
            : segment_share(one, other->from);
    Vec3 nearest = segment_nearest(other, segment_point(one, clamp(share, 0, 1)));
    return clamp(segment_share(one, nearest), 0, 1);
}

/* Lines, and after them dots, that touch. */
typedef struct {
    Visitor visitor;
    const Linework *linework;
    Sets sets;
    const Segment *own;
    size_t index;
    size_t visits;
    bool is_thorough; /* Otherwise the walk is at one point, and gives up at a hub. */
} Touching;

static bool join_if_touching(Visitor *visitor, const Segment *line)
{
    Touching *touching = (Touching *)visitor;
    const Linework *linework = touching->linework;
    const Segment *own = touching->own;
    size_t index = (size_t)(line - linework->lines.items);
    if (sets_find(&touching->sets, index) != sets_find(&touching->sets, touching->index)) {
        double distance = segment_distance(line, segment_point(own, segments_meeting(own, line)));
        if (distance <= pen_overhang(linework, own) + pen_overhang(linework, line) +
                            ROUNDING_GAP * linework->step + linework->blur)
            sets_join(&touching->sets, index, touching->index);
    }
    return touching->is_thorough ? sets_find(&touching->sets, touching->index) != 0
                                 : ++touching->visits < MOST_LINES_AT_A_POINT;
}

static void join_at_ends(Touching *touching, const LineEnds *ends)
{
    const Linework *linework = touching->linework;
    const Segments *lines = &linework->lines;
    for (size_t i = 0; i < 2 * lines->count; i++) {
        touching->own = &lines->items[touching->index = i / 2];
        touching->visits = 0;
        Vec3 end = i % 2 ? touching->own->to : touching->own->from;
        segment_tree_walk(linework->tree, &(Segment){end, end}, 0, &touching->visitor);
        if (i % 1024 == 0)
            arena_tick(linework->arena);
    }
    for (size_t i = 0; i < ends->bridges.count; i++) {
        const Segment *bridge = &ends->bridges.items[i];
        double reach = segment_length(bridge);
        const Segment *one = segment_tree_find(linework->tree, &(Probe){bridge->from, reach, true});
        const Segment *other = segment_tree_find(linework->tree, &(Probe){bridge->to, reach, true});
        if (one && other)
            sets_join(&touching->sets, (size_t)(one - lines->items),
                      (size_t)(other - lines->items));
    }
}

typedef struct {
    Visitor visitor;
    const Touching *touching;
    size_t visits;
} DotTouching;

static bool join_dots(Visitor *visitor, const Segment *dot)
{
    DotTouching *search = (DotTouching *)visitor;
    const Touching *touching = search->touching;
    const Linework *linework = touching->linework;
    if (vec3_distance(dot->from, touching->own->from) <=
        pen_overhang(linework, dot) + pen_overhang(linework, touching->own) + linework->step)
        sets_join(&touching->sets, touching->index,
                  linework->lines.count + (size_t)(dot - linework->dots.items));
    return ++search->visits < MOST_LINES_AT_A_POINT;
}

static const Segment *member(const Linework *linework, size_t index)
{
    size_t lines = linework->lines.count;
    return index < lines ? &linework->lines.items[index] : &linework->dots.items[index - lines];
}

/* Joins the lines that cross, and the dots that lie on a line or on each other. */
static void join_at_crossings(Touching *touching)
{
    const Linework *linework = touching->linework;
    size_t count = linework->lines.count + linework->dots.count;
    touching->is_thorough = true;
    const SegmentTree *dots = segment_tree_new(linework->arena, &linework->dots);
    double reach = linework->figure->widest_pen + linework->blur;
    for (touching->index = 0; touching->index < count; touching->index++) {
        touching->own = member(linework, touching->index);
        if (touching->index >= linework->lines.count)
            segment_tree_walk(dots, touching->own, reach,
                              &(DotTouching){{join_dots}, touching}.visitor);
        if (sets_find(&touching->sets, touching->index) == 0)
            continue;
        segment_tree_walk(linework->tree, touching->own, reach, &touching->visitor);
        arena_tick(linework->arena);
    }
}

size_t linework_pieces(const Linework *linework, const LineEnds *ends, Segments *apart)
{
    Arena *arena = linework->arena;
    size_t count = linework->lines.count + linework->dots.count;
    Touching touching = {{join_if_touching}, linework, sets_new(arena, count)};
    join_at_ends(&touching, ends);
    join_at_crossings(&touching);
    double *inks = NEW_ARRAY(arena, double, count + 1);
    size_t pieces = 0;
    size_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        size_t first = sets_find(&touching.sets, i);
        pieces += first == i;
        inks[first] += segment_length(member(linework, i));
        largest = inks[first] > inks[largest] ? first : largest;
    }
    for (size_t i = 0; i < count; i++)
        if (sets_find(&touching.sets, i) != largest)
            PUSH(arena, apart, *member(linework, i));
    return pieces;
}

typedef struct {
    Visitor visitor;
    const Linework *linework;
    Sets sets;
    const Segment *own;
    Vec3 end;
    size_t visits;
} Continuing;

static bool join_if_same_curve(Visitor *visitor, const Segment *chord)
{
    Continuing *search = (Continuing *)visitor;
    const Linework *linework = search->linework;
    if (chord->curve) {
        Curve own = linework->curves.items[search->own->curve - 1];
        Curve other = linework->curves.items[chord->curve - 1];
        bool is_same = chord->curve == search->own->curve ||
                       (own.is_arc && other.is_arc &&
                        fabs(vec3_dot(own.axis, other.axis)) > same_plane_cosine &&
                        fabs(own.radius - other.radius) + vec3_distance(own.centre, other.centre) <=
                            same_circle * own.radius);
        if (is_same &&
            segment_distance(chord, search->end) <= ROUNDING_GAP * linework->step + other.sagitta)
            sets_join(&search->sets, (size_t)(chord - linework->lines.items),
                      (size_t)(search->own - linework->lines.items));
    }
    return ++search->visits < MOST_LINES_AT_A_POINT;
}

Sets linework_strokes(const Linework *linework)
{
    const Segments *lines = &linework->lines;
    Continuing search = {{join_if_same_curve}, linework, sets_new(linework->arena, lines->count)};
    for (size_t i = 2 * linework->side_count; i < 2 * lines->count; i++) {
        size_t index = i / 2;
        search.own = &lines->items[index];
        search.end = i % 2 ? search.own->to : search.own->from;
        search.visits = 0;
        const Segment *neighbour = chord_neighbour_at(lines, index, search.end);
        if (neighbour)
            sets_join(&search.sets, index, (size_t)(neighbour - lines->items));
        else
            segment_tree_walk(linework->tree, &(Segment){search.end, search.end},
                              linework->step + line_sagitta(&linework->curves, search.own),
                              &search.visitor);
        if (i % 1024 == 0)
            arena_tick(linework->arena);
    }
    return search.sets;
}

size_t linework_curves(const Linework *linework)
{
    Sets strokes = linework_strokes(linework);
    size_t count = 0;
    for (size_t i = linework->side_count; i < linework->lines.count; i++)
        count += sets_find(&strokes, i) == i;
    return count;
}
