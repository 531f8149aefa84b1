/* Finds the segments that overlap or touch along one line: a cluster. Each segment gets a number
 * that is the same all along its line, and they are sorted by it, so this takes n log n at worst
 * however often they cross. The ends of a cluster's segments cut it into stretches, and each
 * stretch belongs to the latest segment that covers it. Pieces that are made of the stretches then
 * take the place of the cluster's segments, and all other segments stay as they are. */
#include "figure/collinear.h"

#include "geometry/keyed.h"

/* Of the drawing's size. It is far above rounding errors, and far below what can be seen. */
static const double exactness = 2e-7;

/* A line's number mixes its direction and its offset by these weights. They are arbitrary, so that
 * different lines of a regular drawing seldom get the same number. */
static const Vec3 direction_weights = {0.3159273, -0.8641198, 0.3917741};
static const Vec3 offset_weights = {-0.6112843, 0.2974319, 0.7333906};

enum { NO_SEGMENT = UINT32_MAX };

/* One cluster at a time: its segments, and the stretches between their ends. */
typedef struct {
    Arena *arena;
    const Segment *segments;
    double slack;
    KeyedList entries;      /* The segments, by the number of their line. */
    Vec3 origin, direction; /* Of the present line. */
    KeyedList on_line;      /* Its segments, by where they start. */
    KeyedList members;      /* Of the present cluster, the latest first. */
    /* By how far along the line; the index is twice a member's place, plus one for its far end. */
    KeyedList ends;
    ARRAY(Vec3) borders;
    ARRAY(uint32_t) border_of; /* By the index of an end. */
    ARRAY(uint32_t) owners;    /* The last segment on each stretch. */
    ARRAY(uint32_t) skips;     /* Leads from each stretch toward the next one without an owner. */
    bool *is_replaced;         /* By a segment's index. */
    Segments pieces;
    KeyedList places; /* Of the pieces, by the index of the segment whose place each takes. */
} Lines;

/* The one of a segment's two directions that all segments on its line agree on. */
static inline Vec3 forward_of(const Segment *segment)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    double length = vec3_length(along);
    return length > 0 ? vec3_scale(along, copysign(1 / length, vec3_dot(along, UNLIKELY_DIRECTION)))
                      : along;
}

static void sort_by_line(Lines *lines, size_t count, double size)
{
    ARRAY_RESERVE(lines->arena, &lines->entries, count);
    for (uint32_t i = 0; i < count; i++) {
        Vec3 direction = forward_of(&lines->segments[i]);
        Vec3 offset = vec3_subtract(lines->segments[i].from, lines->segments->from);
        offset = vec3_step(offset, direction, -vec3_dot(offset, direction));
        PUSH(lines->arena, &lines->entries,
             (Keyed){size * vec3_dot(direction, direction_weights) +
                         vec3_dot(offset, offset_weights),
                     i});
    }
    keyed_sort(lines->arena, &lines->entries);
}

static inline bool is_on_line(const Lines *lines, Vec3 point)
{
    Vec3 across = vec3_cross(vec3_subtract(point, lines->origin), lines->direction);
    return vec3_dot(across, across) <= lines->slack * lines->slack;
}

static inline double along_line(const Lines *lines, Vec3 point)
{
    return vec3_dot(vec3_subtract(point, lines->origin), lines->direction);
}

/* Lists the segments on the line of that entry. Other lines may have much the same number by
 * chance; their entries are left for later. */
static void gather_line(Lines *lines, size_t first)
{
    Keyed *entries = lines->entries.items;
    lines->origin = lines->segments[entries[first].index].from;
    lines->direction = forward_of(&lines->segments[entries[first].index]);
    lines->on_line.count = 0;
    for (size_t i = first;
         i < lines->entries.count && entries[i].key <= entries[first].key + lines->slack; i++) {
        if (entries[i].index == NO_SEGMENT)
            continue;
        const Segment *segment = &lines->segments[entries[i].index];
        if (i == first || (is_on_line(lines, segment->from) && is_on_line(lines, segment->to))) {
            double start = lesser(along_line(lines, segment->from), along_line(lines, segment->to));
            PUSH(lines->arena, &lines->on_line, (Keyed){start, entries[i].index});
            entries[i].index = NO_SEGMENT;
        }
    }
    keyed_sort(lines->arena, &lines->on_line);
}

/* Takes that segment of the line, and all that it leads to without a gap. */
static void gather_members(Lines *lines, size_t first)
{
    const Keyed *on_line = lines->on_line.items;
    double reached = on_line[first].key;
    lines->members.count = 0;
    for (size_t i = first; i < lines->on_line.count && on_line[i].key <= reached + lines->slack;
         i++) {
        const Segment *segment = &lines->segments[on_line[i].index];
        reached = greater(
            reached, greater(along_line(lines, segment->from), along_line(lines, segment->to)));
        PUSH(lines->arena, &lines->members, (Keyed){-(double)on_line[i].index, on_line[i].index});
    }
}

static Vec3 end_point(const Lines *lines, uint32_t member)
{
    const Segment *segment = &lines->segments[lines->members.items[member / 2].index];
    return member % 2 ? segment->to : segment->from;
}

/* The borders are the members' ends, each place once. They are in order the way that the earliest
 * member runs, which is the same however the drawing is turned. */
static void find_borders(Lines *lines)
{
    lines->ends.count = lines->borders.count = lines->border_of.count = 0;
    const Segment *earliest = &lines->segments[LAST(&lines->members).index];
    double way = copysign(1, along_line(lines, earliest->to) - along_line(lines, earliest->from));
    for (uint32_t member = 0; member < 2 * lines->members.count; member++) {
        PUSH(lines->arena, &lines->ends,
             (Keyed){way * along_line(lines, end_point(lines, member)), member});
        PUSH(lines->arena, &lines->border_of, 0);
    }
    keyed_sort(lines->arena, &lines->ends);
    double last_border = -INFINITY;
    for (const Keyed *end = lines->ends.items; end < lines->ends.items + lines->ends.count; end++) {
        if (end->key > last_border + lines->slack) {
            PUSH(lines->arena, &lines->borders, end_point(lines, end->index));
            last_border = end->key;
        }
        lines->border_of.items[end->index] = (uint32_t)lines->borders.count - 1;
    }
}

/* From `stretch` on. It shortens the path as it goes, as the find of a disjoint set does. */
static uint32_t first_unowned(uint32_t *skips, uint32_t stretch)
{
    while (skips[stretch] != stretch)
        stretch = skips[stretch] = skips[skips[stretch]];
    return stretch;
}

/* The latest segment goes first, and each takes the stretches that are left. */
static void find_owners(Lines *lines)
{
    lines->owners.count = lines->skips.count = 0;
    for (uint32_t stretch = 0; stretch < lines->borders.count; stretch++) {
        PUSH(lines->arena, &lines->owners, NO_SEGMENT);
        PUSH(lines->arena, &lines->skips, stretch);
    }
    for (size_t i = 0; i < lines->members.count; i++) {
        const uint32_t *ends = &lines->border_of.items[2 * i];
        size_t low = ends[1] < ends[0];
        for (uint32_t stretch = ends[low];
             (stretch = first_unowned(lines->skips.items, stretch)) < ends[1 - low];) {
            lines->owners.items[stretch] = lines->members.items[i].index;
            lines->skips.items[stretch] = stretch + 1;
        }
        lines->is_replaced[lines->members.items[i].index] = true;
    }
}

static void merge_cluster(Lines *lines, const Figure *figure)
{
    keyed_sort(lines->arena, &lines->members);
    find_borders(lines);
    find_owners(lines);
    const Segment *first = NULL; /* The owner of the start of what is being joined. */
    for (size_t stretch = 0; stretch + 1 < lines->borders.count; stretch++) {
        uint32_t index = lines->owners.items[stretch];
        const Segment *owner = index == NO_SEGMENT ? NULL : &lines->segments[index];
        const Vec3 *ends = &lines->borders.items[stretch];
        if (owner && first && owner->curve == first->curve &&
            marks_look_alike(figure, owner->mark, figure, first->mark)) {
            LAST(&lines->pieces).to = ends[1];
            LAST(&lines->pieces).uncertainty =
                first->uncertainty + (owner == first ? 0 : owner->uncertainty);
            continue;
        }
        first = owner;
        if (owner) {
            PUSH(lines->arena, &lines->places, (Keyed){index, (uint32_t)lines->pieces.count});
            PUSH(lines->arena, &lines->pieces,
                 (Segment){ends[0], ends[1], owner->mark, owner->curve, owner->uncertainty});
        }
    }
}

void collinear_merge(Arena *arena, const Figure *figure, const Segments *drawn, Segments *merged)
{
    if (drawn->count == 0)
        return;
    double size = bounds_diagonal(segments_bounds(drawn));
    Lines lines = {arena_child(arena), drawn->items, exactness * size};
    lines.is_replaced = NEW_ARRAY(lines.arena, bool, drawn->count);
    sort_by_line(&lines, drawn->count, size);
    const Keyed *entries = lines.entries.items;
    for (size_t i = 0; i + 1 < drawn->count; i++) {
        if (entries[i].index == NO_SEGMENT || entries[i + 1].key > entries[i].key + lines.slack)
            continue;
        gather_line(&lines, i);
        for (size_t first = 0; first < lines.on_line.count; first += lines.members.count) {
            gather_members(&lines, first);
            if (lines.members.count > 1)
                merge_cluster(&lines, figure);
        }
        arena_tick_lightly(arena);
    }
    keyed_sort(lines.arena, &lines.places);
    for (uint32_t i = 0, next = 0; i < drawn->count; i++) {
        if (!lines.is_replaced[i])
            PUSH(arena, merged, drawn->items[i]);
        for (; next < lines.places.count && lines.places.items[next].key == i; next++)
            PUSH(arena, merged, lines.pieces.items[lines.places.items[next].index]);
    }
    arena_free(lines.arena);
}
