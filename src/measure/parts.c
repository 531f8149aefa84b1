/* Proposes where a part may lie in a drawing. Two points of the part, its anchor, are laid on two
 * points of the drawing, which fixes position, scale and turn.
 *
 * If the part has a side, the anchor is its longest, and it is laid between any two points at which
 * a side of the drawing ends or meets another line. Otherwise the anchor is two landmarks: ends or
 * centres of curves, or dots. The cost is about linear where few lines meet each side, and the work
 * is counted and bounded. */
#include "measure/part_search.h"

#include "geometry/keyed.h"
#include "measure/connections.h"

/* A search gives up after this share of the work that is left, so that others can follow it. */
enum { SHARES_OF_WORK = 3 };
/* Where there is no limit to take a share of. */
enum { MOST_MILLISECONDS = 300 };
/* Sides with no more meetings are tried first, so that a dense ornament cannot use up the work. */
enum { FEW_MEETINGS = 24 };
/* On a side with more meetings, only those this near in order are paired. */
enum { FARTHEST_MEETING = 64 };
/* Every pair of landmarks is tried, so their number is bounded. */
enum { MOST_LANDMARKS = 600 };

/* Less than half of a part is no near miss. */
static const double least_near_share = 0.49;
/* In steps. Meetings that are nearer are one, and so are landmarks, whose centres are less
 * exact. */
static const double same_meeting = 0.01;
static const double same_landmark = 0.1;
/* The cosine of 2.6 degrees, between the axes of two curves in one plane. */
static const double same_axis_cosine = 0.999;
/* A direction with a smaller sine against the anchor's line fixes no plane. */
static const double least_leaning = 1e-3;

/* Two points, and a direction that says which way the part's plane leans from their line. */
typedef struct {
    Vec3 from, to;
    Vec3 leaning;
} Anchor;

static Transform frame_of(Anchor anchor, bool is_mirrored)
{
    Segment line = {anchor.from, anchor.to};
    Transform frame = IDENTITY;
    frame.axes[0] = segment_direction(&line);
    Vec3 normal = vec3_cross(frame.axes[0], anchor.leaning);
    frame.axes[2] = vec3_unit(vec3_length(normal) > least_leaning
                                  ? normal
                                  : vec3_cross(frame.axes[0], segment_normal(&line)));
    frame.axes[1] = vec3_cross(frame.axes[2], frame.axes[0]);
    frame.axes[2] = vec3_scale(frame.axes[2], is_mirrored ? -1 : 1);
    frame.scale = segment_length(&line);
    frame.shift = anchor.from;
    return frame;
}

/* Tries the part leaning either way. In a flat drawing, the other way is its mirror image. A solid
 * part has a mirror image of each. */
static void try_anchor(PartSearch *search, const Transform *from_part, Anchor anchor)
{
    bool may_mirror = search->freedoms & FREE_MIRROR;
    if (!search->whole->is_solid)
        anchor.leaning = segment_normal(&(Segment){anchor.from, anchor.to});
    for (int form = 0; form < (search->part->is_solid && may_mirror ? 4 : 2); form++) {
        bool is_mirrored = form >= 2;
        Transform frame = frame_of(anchor, is_mirrored);
        Transform placing = transform_then(from_part, &frame);
        bool is_turned_over = !search->whole->is_solid && placing.axes[2].z < 0;
        if ((may_mirror || !is_turned_over) && !part_search_is_over(search))
            part_try(search, &placing);
        anchor.leaning = vec3_scale(anchor.leaning, -1);
    }
}

typedef struct {
    Visitor visitor;
    PartSearch *search;
    const Linework *linework;
    size_t most; /* The walk ends after more. */
    const Segment *side;
    KeyedList meetings; /* Shares of the side, each with the line that meets it there. */
} Meetings;

static bool note_meeting(Visitor *visitor, const Segment *line)
{
    Meetings *found = (Meetings *)visitor;
    const Linework *linework = found->linework;
    double share = segments_meeting(found->side, line);
    if (line != found->side &&
        segment_distance(line, segment_point(found->side, share)) <=
            linework_widest_gap(linework) &&
        !segment_is_parallel(line, segment_direction(found->side), PARALLEL_COSINE))
        PUSH(linework->arena, &found->meetings,
             (Keyed){share, (uint32_t)(line - linework->lines.items)});
    return found->meetings.count <= found->most && !part_search_is_spent(found->search);
}

/* In order along the side. Its two ends are among them, as meetings with itself. Returns false if
 * there are too many. */
static bool find_meetings(Meetings *found, const Segment *side)
{
    const Linework *linework = found->linework;
    KeyedList *meetings = &found->meetings;
    double length = segment_length(side);
    found->side = side;
    meetings->count = 0;
    for (int end = 0; end < 2; end++)
        PUSH(linework->arena, meetings, (Keyed){end, (uint32_t)(side - linework->lines.items)});
    segment_tree_walk(linework->tree, side, lesser(linework_widest_gap(linework), length / 4),
                      &found->visitor);
    if (meetings->count > found->most)
        return false;
    keyed_sort(linework->arena, meetings);
    size_t kept = 0;
    for (size_t i = 0; i < meetings->count; i++) {
        const Keyed *last = kept > 0 ? &meetings->items[kept - 1] : NULL;
        /* In space, each line at a point is another way for the part to lean. */
        if (!last ||
            (meetings->items[i].key - last->key) * length > same_meeting * linework->step ||
            (linework->is_solid && meetings->items[i].index != last->index))
            meetings->items[kept++] = meetings->items[i];
    }
    meetings->count = kept;
    return true;
}

/* The part's longest side, from the end where another line meets it, if there is such an end. */
static Anchor side_anchor(PartSearch *search)
{
    const Linework *part = search->part;
    const Segment *side =
        segment_slice_longest((SegmentSlice){part->lines.items, part->side_count});
    Anchor anchor = {side->from, side->to, segment_normal(side)};
    if (!part->is_solid && !search->whole->is_solid)
        return anchor;
    Linework in_space = *part;
    in_space.is_solid = true;
    Meetings found = {{note_meeting}, search, &in_space, SIZE_MAX};
    find_meetings(&found, side);
    for (size_t i = 0; i < found.meetings.count; i++) {
        Keyed meeting = found.meetings.items[i];
        const Segment *line = &part->lines.items[meeting.index];
        bool is_at_end = fabs(meeting.key - 0.5) > 0.49; /* In its first or last hundredth. */
        if (line != side && is_at_end)
            return (Anchor){meeting.key < 0.5 ? side->from : side->to,
                            meeting.key < 0.5 ? side->to : side->from, segment_direction(line)};
    }
    return anchor;
}

/* Lays the part's anchor from the meeting `one` to each other meeting on the side. */
static void try_from_meeting(const Meetings *found, const Transform *from_part, size_t one)
{
    PartSearch *search = found->search;
    const Linework *whole = search->whole;
    const Keyed *meetings = found->meetings.items;
    Anchor anchor = {segment_point(found->side, meetings[one].key),
                     {0},
                     segment_direction(&whole->lines.items[meetings[one].index])};
    size_t first = one > FARTHEST_MEETING ? one - FARTHEST_MEETING : 0;
    for (size_t other = first; other < found->meetings.count && other <= one + FARTHEST_MEETING;
         other++) {
        anchor.to = segment_point(found->side, meetings[other].key);
        if (vec3_distance(anchor.from, anchor.to) > same_meeting * whole->step)
            try_anchor(search, from_part, anchor);
    }
    /* At its own size, the part's side may end where nothing meets the drawing's. */
    for (int way = -1; way <= 1 && !(search->freedoms & FREE_SCALE); way += 2) {
        anchor.to = vec3_step(anchor.from, segment_direction(found->side), way / from_part->scale);
        try_anchor(search, from_part, anchor);
    }
}

static void search_by_side(PartSearch *search)
{
    const Linework *whole = search->whole;
    Transform from_part = frame_of(side_anchor(search), false);
    from_part = transform_inverse(&from_part);
    Meetings found = {{note_meeting}, search, whole};
    bool *is_tried = NEW_ARRAY(whole->arena, bool, whole->side_count);
    const size_t most_meetings[] = {FEW_MEETINGS, SIZE_MAX};
    for (size_t round = 0; round < COUNT_OF(most_meetings); round++) {
        found.most = most_meetings[round];
        for (size_t i = 0; i < whole->side_count && !part_search_is_over(search); i++) {
            if (is_tried[i] || !find_meetings(&found, &whole->lines.items[i]))
                continue;
            is_tried[i] = true;
            for (size_t one = 0; one < found.meetings.count && !part_search_is_over(search); one++)
                try_from_meeting(&found, &from_part, one);
        }
    }
}

typedef enum { LANDMARK_END, LANDMARK_CENTRE, LANDMARK_DOT } LandmarkKind;

typedef struct {
    LandmarkKind kind;
    Vec3 point;
    Vec3 axis; /* Of its curve. */
    double radius;
} Landmark;

typedef ARRAY(Landmark) Landmarks;

static void add_landmark(const Linework *linework, Landmarks *landmarks, Landmark landmark)
{
    for (size_t i = 0; i < landmarks->count; i++) {
        const Landmark *old = &landmarks->items[i];
        if (old->kind == landmark.kind &&
            vec3_distance(old->point, landmark.point) < same_landmark * linework->step &&
            fabs(vec3_dot(old->axis, landmark.axis)) > same_axis_cosine &&
            (old->kind != LANDMARK_CENTRE ||
             fabs(old->radius - landmark.radius) < same_landmark * linework->step))
            return;
    }
    if (landmarks->count < MOST_LANDMARKS)
        PUSH(linework->arena, landmarks, landmark);
}

/* In the part, the place where a closed curve was begun is no landmark. In the drawing, any place
 * where one was begun or left may be. */
static Landmarks landmarks_of(const Linework *linework, bool is_part)
{
    Landmarks landmarks = {0};
    const Segments *lines = &linework->lines;
    for (size_t i = linework->side_count; i < lines->count && landmarks.count < MOST_LANDMARKS;
         i++) {
        const Segment *chord = &lines->items[i];
        Curve curve = linework->curves.items[chord->curve - 1];
        bool is_first = i == 0 || chord[-1].curve != chord->curve;
        bool is_last = i + 1 == lines->count || chord[1].curve != chord->curve;
        if (is_first && curve.is_arc)
            add_landmark(linework, &landmarks,
                         (Landmark){LANDMARK_CENTRE, curve.centre, curve.axis, curve.radius});
        for (int end = 0; end < 2 && !(is_part && curve.is_arc); end++)
            if (end ? is_last : is_first)
                add_landmark(linework, &landmarks,
                             (Landmark){LANDMARK_END, end ? chord->to : chord->from, curve.axis});
    }
    const Segments *ends = &linework->curve_ends.all;
    for (size_t i = 0; i < ends->count && landmarks.count < MOST_LANDMARKS; i++)
        add_landmark(linework, &landmarks,
                     (Landmark){LANDMARK_END, ends->items[i].from,
                                linework->curves.items[ends->items[i].curve - 1].axis});
    for (size_t i = 0; i < linework->dots.count && landmarks.count < MOST_LANDMARKS; i++)
        add_landmark(linework, &landmarks,
                     (Landmark){LANDMARK_DOT, linework->dots.items[i].from, {0, 0, 1}});
    return landmarks;
}

/* A circle, or a dot, has one landmark. Its anchor is a radius, or a step, in any direction. */
static Anchor anchor_between(const Landmark *one, const Landmark *other)
{
    Vec3 to = other->point;
    if (one == other) {
        Vec3 across = fabs(one->axis.z) > same_axis_cosine
                          ? (Vec3){1, 0, 0}
                          : segment_normal(&(Segment){{0}, one->axis});
        to = vec3_step(one->point, across, one->radius > 0 ? one->radius : 1);
    }
    return (Anchor){one->point, to,
                    vec3_cross(one->axis, vec3_unit(vec3_subtract(to, one->point)))};
}

/* The two that are farthest apart fix the part best, and ends do so better than centres. If all lie
 * close together, as the centres of rings do, the first serves alone. */
static void choose_pair(const Landmarks *own, double part_size, const Landmark *pair[2])
{
    enum { WEIGHT_OF_ENDS = 4 };
    double best = part_size / 10;
    pair[0] = pair[1] = own->items;
    for (size_t i = 0; i < own->count * own->count; i++) {
        const Landmark *one = &own->items[i / own->count];
        const Landmark *other = &own->items[i % own->count];
        double worth =
            vec3_distance(one->point, other->point) *
            (one->kind == LANDMARK_END && other->kind == LANDMARK_END ? WEIGHT_OF_ENDS : 1);
        if (worth > best) {
            best = worth;
            pair[0] = one;
            pair[1] = other;
        }
    }
}

static void search_by_landmarks(PartSearch *search)
{
    Landmarks own = landmarks_of(search->part, true);
    if (own.count == 0)
        return;
    const Landmark *pair[2];
    choose_pair(&own, search->part->size, pair);
    Transform from_part = frame_of(anchor_between(pair[0], pair[1]), false);
    from_part = transform_inverse(&from_part);
    Landmarks others = landmarks_of(search->whole, false);
    for (size_t i = 0; i < others.count * others.count && !part_search_is_over(search); i++) {
        const Landmark *one = &others.items[i / others.count];
        const Landmark *other = &others.items[i % others.count];
        bool is_apart =
            vec3_distance(one->point, other->point) > same_landmark * search->whole->step;
        if (one->kind == pair[0]->kind && other->kind == pair[1]->kind &&
            (pair[0] == pair[1] ? one == other : is_apart))
            try_anchor(search, &from_part, anchor_between(one, other));
    }
}

/* Where a part that is nowhere to be found is shown: clear of the drawing, on its right. */
static Transform beside_the_whole(const PartSearch *search)
{
    Bounds whole = segments_bounds(&search->whole->lines);
    Transform placing = IDENTITY;
    if (search->whole->lines.count == 0 || search->part->size == 0)
        return placing;
    if (search->freedoms & FREE_SCALE)
        placing.scale = search->whole->size / search->part->size / 2;
    Vec3 middle = vec3_blend(whole.low, whole.high, 0.5);
    middle.x = whole.high.x + 0.7 * search->part->size * placing.scale;
    return transform_pinned(placing, search->centre, middle);
}

uint64_t part_search_last_work(const Arena *arena)
{
    uint64_t share = work_left(arena) / SHARES_OF_WORK;
    uint64_t most = MILLISECONDS_OF_WORK(MOST_MILLISECONDS);
    return *work_count(arena) + (work_left(arena) == UINT64_MAX ? most : share);
}

Occurrences linework_find_part(const Linework *whole, const Linework *part, unsigned freedoms,
                               size_t enough)
{
    PartSearch search = {whole,
                         part,
                         freedoms,
                         enough,
                         part->figure->centre,
                         segment_tree_new(whole->arena, &whole->dots),
                         .nearest_share = least_near_share,
                         .last_work = part_search_last_work(whole->arena)};
    if (part->lines.count + part->dots.count > 0 && (whole->is_solid || !part->is_solid)) {
        part_try(&search, &IDENTITY);
        if (part->side_count > 0)
            search_by_side(&search);
        else
            search_by_landmarks(&search);
    }
    Occurrences occurrences = {search.found.count,
                               part_search_is_spent(&search) && search.found.count < enough,
                               .placings = search.found};
    for (size_t i = 0; i < search.found.count && occurrences.found.count < whole->lines.count; i++)
        part_add_lines(&search, &search.found.items[i], false, &occurrences.found);
    bool has_miss = search.nearest_share > least_near_share && search.found.count == 0;
    Transform placing = has_miss ? search.nearest_miss : beside_the_whole(&search);
    part_add_lines(&search, &placing, has_miss, &occurrences.missing);
    return occurrences;
}

Segments linework_lacking(const Linework *whole, const Linework *part)
{
    PartSearch search = {whole, part};
    Segments lacking = {0};
    part_add_lines(&search, &IDENTITY, true, &lacking);
    return lacking;
}
