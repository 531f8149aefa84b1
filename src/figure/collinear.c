/* Finds the segments that overlap or touch along one line: a cluster. Each segment gets a number
 * that is the same all along its line, and they are sorted by it, so this takes n log n at worst
 * however often they cross. The ends of a cluster's segments cut it into stretches, and each
 * stretch belongs to the latest segment that covers it. Pieces that are made of the stretches then
 * take the place of the cluster's segments, and all other segments stay as they are. */
#include "figure/collinear.h"

#include "base/work.h"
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
    const Segments *lists[2]; /* Indices run through the first and on into the second. */
    double size, slack;
    KeyedList entries; /* The segments that may share a line, by its number. */
    size_t next_entry;
    Vec3 origin, direction; /* Of the present line. */
    KeyedList on_line;      /* Its segments, by where they start. */
    size_t next_on_line;
    KeyedList members; /* Of the present cluster, the latest first. */
    /* By how far along the line; the index is twice a member's place, plus one for its far end. */
    KeyedList ends;
    ARRAY(Vec3) borders;
    ARRAY(uint32_t) border_of; /* By the index of an end. */
    ARRAY(uint32_t) owners[2]; /* For each list, the last of its segments on each stretch. */
    ARRAY(uint32_t) skips;     /* Leads from each stretch toward the next one without an owner. */
    bool *is_replaced;         /* By a segment's index. */
    Segments pieces;
    KeyedList places; /* Of the pieces, by the index of the segment whose place each takes. */
} Lines;

static const Segment *segment_at(const Lines *lines, uint32_t index)
{
    size_t first_count = lines->lists[0]->count;
    return index < first_count ? &lines->lists[0]->items[index]
                               : &lines->lists[1]->items[index - first_count];
}

static size_t list_of(const Lines *lines, uint32_t index)
{
    return index >= lines->lists[0]->count;
}

/* The one of a segment's two directions that all segments on its line agree on. */
static inline Vec3 forward_of(const Segment *segment)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    double length = vec3_length(along);
    return length > 0 ? vec3_scale(along, copysign(1 / length, vec3_dot(along, UNLIKELY_DIRECTION)))
                      : along;
}

static Lines lines_of(Arena *arena, const Segments *first, const Segments *second)
{
    double size =
        greater(bounds_diagonal(segments_bounds(first)), bounds_diagonal(segments_bounds(second)));
    Lines lines = {arena, {first, second}, size, exactness * size};
    ARRAY_START(arena, &lines.on_line);
    ARRAY_START(arena, &lines.members);
    ARRAY_START(arena, &lines.ends);
    ARRAY_START(arena, &lines.skips);
    ARRAY_START(arena, &lines.owners[0]);
    ARRAY_START(arena, &lines.owners[1]);
    lines.is_replaced = NEW_ARRAY(arena, bool, first->count + second->count);
    return lines;
}

/* Keeps the runs of entries with much the same number that have two segments. Where two lists are
 * given, they must have one of each. */
static void keep_shared_lines(Lines *lines)
{
    Keyed *entries = lines->entries.items;
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < lines->entries.count; first = end) {
        size_t in_second = list_of(lines, entries[first].index);
        for (end = first + 1;
             end < lines->entries.count && entries[end].key <= entries[end - 1].key + lines->slack;
             end++)
            in_second += list_of(lines, entries[end].index);
        bool is_shared =
            lines->lists[1]->count > 0 ? in_second > 0 && in_second < end - first : end - first > 1;
        for (size_t i = first; i < end && is_shared; i++)
            entries[kept++] = entries[i];
    }
    lines->entries.count = kept;
}

/* It leaves out the segments that are replaced already. */
static void sort_by_line(Lines *lines)
{
    uint32_t count = (uint32_t)(lines->lists[0]->count + lines->lists[1]->count);
    Vec3 origin = segment_at(lines, 0)->from;
    ARRAY_RESERVE(lines->arena, &lines->entries, count);
    for (uint32_t i = 0; i < count; i++) {
        if (lines->is_replaced[i])
            continue;
        Vec3 direction = forward_of(segment_at(lines, i));
        Vec3 offset = vec3_subtract(segment_at(lines, i)->from, origin);
        offset = vec3_step(offset, direction, -vec3_dot(offset, direction));
        PUSH(lines->arena, &lines->entries,
             (Keyed){lines->size * vec3_dot(direction, direction_weights) +
                         vec3_dot(offset, offset_weights),
                     i});
    }
    keyed_sort(lines->arena, &lines->entries);
    keep_shared_lines(lines);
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

/* Other lines may have much the same number by chance; their entries are left for later. */
static bool next_line(Lines *lines)
{
    Keyed *entries = lines->entries.items;
    while (lines->next_entry < lines->entries.count &&
           entries[lines->next_entry].index == NO_SEGMENT)
        lines->next_entry++;
    size_t first = lines->next_entry;
    if (first == lines->entries.count)
        return false;
    arena_tick_lightly(lines->arena);
    lines->origin = segment_at(lines, entries[first].index)->from;
    lines->direction = forward_of(segment_at(lines, entries[first].index));
    lines->on_line.count = lines->next_on_line = 0;
    for (size_t i = first;
         i < lines->entries.count && entries[i].key <= entries[first].key + lines->slack; i++) {
        if (entries[i].index == NO_SEGMENT)
            continue;
        const Segment *segment = segment_at(lines, entries[i].index);
        if (i == first || (is_on_line(lines, segment->from) && is_on_line(lines, segment->to))) {
            double start = lesser(along_line(lines, segment->from), along_line(lines, segment->to));
            PUSH(lines->arena, &lines->on_line, (Keyed){start, entries[i].index});
            entries[i].index = NO_SEGMENT;
        }
    }
    keyed_sort(lines->arena, &lines->on_line);
    return true;
}

/* Takes the line's next segment, and all that it leads to without a gap. */
static void gather_members(Lines *lines)
{
    const Keyed *on_line = lines->on_line.items;
    double reached = on_line[lines->next_on_line].key;
    lines->members.count = 0;
    while (lines->next_on_line < lines->on_line.count &&
           on_line[lines->next_on_line].key <= reached + lines->slack) {
        uint32_t index = on_line[lines->next_on_line++].index;
        const Segment *segment = segment_at(lines, index);
        reached = greater(
            reached, greater(along_line(lines, segment->from), along_line(lines, segment->to)));
        PUSH(lines->arena, &lines->members, (Keyed){-(double)index, index});
    }
}

static Vec3 end_point(const Lines *lines, uint32_t member)
{
    const Segment *segment = segment_at(lines, lines->members.items[member / 2].index);
    return member % 2 ? segment->to : segment->from;
}

/* The borders are the members' ends in order along the line, each place once. */
static void find_borders(Lines *lines)
{
    lines->ends.count = lines->borders.count = lines->border_of.count = 0;
    for (uint32_t member = 0; member < 2 * lines->members.count; member++) {
        PUSH(lines->arena, &lines->ends,
             (Keyed){along_line(lines, end_point(lines, member)), member});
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
static void find_owners(Lines *lines, size_t list)
{
    lines->owners[list].count = lines->skips.count = 0;
    for (uint32_t stretch = 0; stretch < lines->borders.count; stretch++) {
        PUSH(lines->arena, &lines->owners[list], NO_SEGMENT);
        PUSH(lines->arena, &lines->skips, stretch);
    }
    for (size_t i = 0; i < lines->members.count; i++) {
        const uint32_t *ends = &lines->border_of.items[2 * i];
        if (list_of(lines, lines->members.items[i].index) != list)
            continue;
        size_t low = ends[1] < ends[0];
        for (uint32_t stretch = ends[low];
             (stretch = first_unowned(lines->skips.items, stretch)) < ends[1 - low];) {
            lines->owners[list].items[stretch] = lines->members.items[i].index;
            lines->skips.items[stretch] = stretch + 1;
        }
    }
}

/* Its members count as replaced. */
static bool next_cluster(Lines *lines)
{
    do {
        if (lines->next_on_line == lines->on_line.count && !next_line(lines))
            return false;
        gather_members(lines);
    } while (lines->members.count == 1);
    for (size_t i = 0; i < lines->members.count; i++)
        lines->is_replaced[lines->members.items[i].index] = true;
    keyed_sort(lines->arena, &lines->members);
    find_borders(lines);
    for (size_t list = 0; list < 2 && lines->lists[list]->count > 0; list++)
        find_owners(lines, list);
    return true;
}

static const Segment *owner_of(const Lines *lines, size_t list, size_t stretch)
{
    uint32_t owner = lines->owners[list].items[stretch];
    return owner == NO_SEGMENT ? NULL : segment_at(lines, owner);
}

/* It takes the place of the stretch's owner in that list. */
static void add_piece(Lines *lines, size_t list, size_t stretch)
{
    const Segment *owner = owner_of(lines, list, stretch);
    PUSH(lines->arena, &lines->places,
         (Keyed){lines->owners[list].items[stretch], (uint32_t)lines->pieces.count});
    PUSH(lines->arena, &lines->pieces,
         (Segment){lines->borders.items[stretch], lines->borders.items[stretch + 1], owner->mark,
                   owner->curve, owner->uncertainty});
}

/* Adds each list to its result, with the pieces in the places of what they replace. */
static void add_results(Arena *arena, Lines *lines, Segments results[])
{
    keyed_sort(lines->arena, &lines->places);
    const Keyed *places = lines->places.items;
    uint32_t count = (uint32_t)(lines->lists[0]->count + lines->lists[1]->count);
    for (uint32_t i = 0, next = 0; i < count; i++) {
        Segments *result = &results[list_of(lines, i)];
        if (!lines->is_replaced[i])
            PUSH(arena, result, *segment_at(lines, i));
        for (; next < lines->places.count && places[next].key == i; next++)
            PUSH(arena, result, lines->pieces.items[places[next].index]);
    }
}

static void merge_cluster(Lines *lines, const Figure *figure)
{
    const Segment *first = NULL; /* The owner of the start of what is being joined. */
    for (size_t stretch = 0; stretch + 1 < lines->borders.count; stretch++) {
        const Segment *owner = owner_of(lines, 0, stretch);
        bool goes_on = owner && first && owner->curve == first->curve &&
                       marks_look_alike(figure, owner->mark, figure, first->mark);
        if (goes_on) {
            LAST(&lines->pieces).to = lines->borders.items[stretch + 1];
            LAST(&lines->pieces).uncertainty =
                first->uncertainty + (owner == first ? 0 : owner->uncertainty);
        } else {
            first = owner;
            if (owner)
                add_piece(lines, 0, stretch);
        }
    }
}

void collinear_merge(Arena *arena, const Figure *figure, const Segments *drawn, Segments *merged)
{
    if (drawn->count == 0)
        return;
    const Segments none = {0};
    Lines lines = lines_of(arena_child(arena), drawn, &none);
    sort_by_line(&lines);
    while (next_cluster(&lines))
        merge_cluster(&lines, figure);
    add_results(arena, &lines, merged);
    arena_free(lines.arena);
}

static void cancel_cluster(Lines *lines, const Figure *const figures[2])
{
    for (size_t i = 0; i < 2 * (lines->borders.count - 1); i++) {
        size_t list = i % 2;
        const Segment *own = owner_of(lines, list, i / 2);
        const Segment *other = owner_of(lines, 1 - list, i / 2);
        if (own &&
            !(other && marks_look_alike(figures[list], own->mark, figures[1 - list], other->mark)))
            add_piece(lines, list, i / 2);
    }
}

/* Programs that draw in the same order have the same line at the same place in their lists, and it
 * takes no sorting to find that. */
static void cancel_in_step(Lines *lines, const Figure *const figures[2])
{
    const Segments *const *lists = lines->lists;
    for (size_t i = 0; i < lists[0]->count && i < lists[1]->count; i++) {
        const Segment *one = &lists[0]->items[i];
        Segment other = segment_directed_like(&lists[1]->items[i], one);
        lines->is_replaced[i] = lines->is_replaced[lists[0]->count + i] =
            vec3_reach(vec3_subtract(one->from, other.from)) <= lines->slack &&
            vec3_reach(vec3_subtract(one->to, other.to)) <= lines->slack &&
            marks_look_alike(figures[0], one->mark, figures[1], other.mark);
    }
}

void collinear_cancel(Arena *arena, const Figure *const figures[2], Segments remainders[2])
{
    enum { WORK_OF_A_LINE = 200 }; /* Sorting it. */
    work_charge(arena, WORK_OF_A_LINE * (figures[0]->lines.count + figures[1]->lines.count));
    Lines lines = lines_of(arena_child(arena), &figures[0]->lines, &figures[1]->lines);
    if (figures[0]->lines.count > 0 && figures[1]->lines.count > 0) {
        cancel_in_step(&lines, figures);
        sort_by_line(&lines);
        while (next_cluster(&lines))
            cancel_cluster(&lines, figures);
    }
    for (size_t list = 0; list < 2; list++)
        remainders[list] = segments_with_room(arena, figures[list]->lines.count);
    add_results(arena, &lines, remainders);
    arena_free(lines.arena);
}
