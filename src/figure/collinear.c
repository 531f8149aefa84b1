/* Finds the segments that lie exactly on one line. Each gets a number that is the same all along
 * its line, and they are sorted by it, so this takes n log n at worst however often they cross. On
 * each line, the ends of its segments then cut it into stretches, and each stretch belongs to the
 * latest segment that covers it. */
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

/* One line at a time: the segments on it, and the stretches between their ends. */
typedef struct {
    Arena *arena;
    const Segments *lists[2]; /* Indices run through the first and on into the second. */
    double slack;
    KeyedList entries;
    size_t next;
    KeyedList members; /* The latest first. */
    /* By how far along the line; the index is twice a member's place, plus one for its far end. */
    KeyedList ends;
    ARRAY(Vec3) borders;
    ARRAY(uint32_t) border_of; /* By the index of an end. */
    ARRAY(uint32_t) owners[2]; /* For each list, the last of its segments on each stretch. */
    ARRAY(uint32_t) skips;     /* Leads from each stretch toward the next one without an owner. */
} Lines;

static const Segment *segment_at(const Lines *lines, uint32_t index)
{
    size_t first_count = lines->lists[0]->count;
    return index < first_count ? &lines->lists[0]->items[index]
                               : &lines->lists[1]->items[index - first_count];
}

/* The one of a segment's two directions that all segments on its line agree on. */
static Vec3 forward_of(const Segment *segment)
{
    Vec3 direction = segment_direction(segment);
    return vec3_dot(direction, UNLIKELY_DIRECTION) < 0 ? vec3_scale(direction, -1) : direction;
}

static Lines lines_of(Arena *arena, const Segments *first, const Segments *second)
{
    Lines lines = {arena, {first, second}};
    ARRAY_START(arena, &lines.members);
    ARRAY_START(arena, &lines.ends);
    ARRAY_START(arena, &lines.skips);
    ARRAY_START(arena, &lines.owners[0]);
    ARRAY_START(arena, &lines.owners[1]);
    uint32_t count = (uint32_t)(first->count + second->count);
    Vec3 origin = count > 0 ? segment_at(&lines, 0)->from : (Vec3){0};
    double size =
        greater(bounds_diagonal(segments_bounds(first)), bounds_diagonal(segments_bounds(second)));
    ARRAY_RESERVE(arena, &lines.entries, count);
    lines.slack = exactness * size;
    for (uint32_t i = 0; i < count; i++) {
        Vec3 direction = forward_of(segment_at(&lines, i));
        Vec3 offset = vec3_subtract(segment_at(&lines, i)->from, origin);
        offset = vec3_step(offset, direction, -vec3_dot(offset, direction));
        PUSH(arena, &lines.entries,
             (Keyed){size * vec3_dot(direction, direction_weights) +
                         vec3_dot(offset, offset_weights),
                     i});
    }
    keyed_sort(arena, &lines.entries);
    return lines;
}

static bool lies_on(const Segment *segment, Vec3 origin, Vec3 direction, double slack)
{
    return vec3_length(vec3_cross(vec3_subtract(segment->from, origin), direction)) <= slack &&
           vec3_length(vec3_cross(vec3_subtract(segment->to, origin), direction)) <= slack;
}

/* Other lines may have much the same key by chance; their entries are left for later. */
static void gather_members(Lines *lines)
{
    Keyed *entries = lines->entries.items;
    const Segment *first = segment_at(lines, entries[lines->next].index);
    double last_key = entries[lines->next].key + lines->slack;
    bool is_alone =
        lines->next + 1 == lines->entries.count || entries[lines->next + 1].key > last_key;
    Vec3 direction = is_alone ? (Vec3){0} : forward_of(first);
    lines->members.count = 0;
    for (size_t i = lines->next; i < lines->entries.count && entries[i].key <= last_key; i++) {
        if (entries[i].index != NO_SEGMENT &&
            (i == lines->next ||
             lies_on(segment_at(lines, entries[i].index), first->from, direction, lines->slack))) {
            PUSH(lines->arena, &lines->members,
                 (Keyed){-(double)entries[i].index, entries[i].index});
            entries[i].index = NO_SEGMENT;
        }
    }
    keyed_sort(lines->arena, &lines->members);
}

static Vec3 end_point(const Lines *lines, uint32_t member)
{
    const Segment *segment = segment_at(lines, lines->members.items[member / 2].index);
    return member % 2 ? segment->to : segment->from;
}

/* The borders are the members' ends in order along the line, each place once. */
static void find_borders(Lines *lines)
{
    Vec3 origin = end_point(lines, 0);
    Vec3 direction = forward_of(segment_at(lines, lines->members.items[0].index));
    lines->ends.count = lines->borders.count = lines->border_of.count = 0;
    for (uint32_t member = 0; member < 2 * lines->members.count; member++) {
        PUSH(lines->arena, &lines->ends,
             (Keyed){vec3_dot(vec3_subtract(end_point(lines, member), origin), direction), member});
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
        if ((lines->members.items[i].index >= lines->lists[0]->count) != list)
            continue;
        size_t low = ends[1] < ends[0];
        for (uint32_t stretch = ends[low];
             (stretch = first_unowned(lines->skips.items, stretch)) < ends[1 - low];) {
            lines->owners[list].items[stretch] = lines->members.items[i].index;
            lines->skips.items[stretch] = stretch + 1;
        }
    }
}

static bool next_line(Lines *lines)
{
    while (lines->next < lines->entries.count &&
           lines->entries.items[lines->next].index == NO_SEGMENT)
        lines->next++;
    if (lines->next == lines->entries.count)
        return false;
    if (lines->next % 1024 == 0)
        arena_tick(lines->arena);
    gather_members(lines);
    if (lines->members.count > 1) {
        find_borders(lines);
        find_owners(lines, 0);
        find_owners(lines, 1);
    }
    return true;
}

static const Segment *owner_of(const Lines *lines, size_t list, size_t stretch)
{
    uint32_t owner = lines->owners[list].items[stretch];
    return owner == NO_SEGMENT ? NULL : segment_at(lines, owner);
}

static Segment stretch_of(const Lines *lines, const Segment *owner, size_t stretch)
{
    return (Segment){lines->borders.items[stretch], lines->borders.items[stretch + 1], owner->mark,
                     owner->curve, owner->uncertainty};
}

static void merge_line(Arena *arena, const Lines *lines, const Figure *figure, Segments *merged)
{
    const Segment *first = NULL; /* The owner of the start of what is being joined. */
    for (size_t stretch = 0; stretch + 1 < lines->borders.count; stretch++) {
        const Segment *owner = owner_of(lines, 0, stretch);
        bool goes_on = owner && first && owner->curve == first->curve &&
                       marks_look_alike(figure, owner->mark, figure, first->mark);
        if (goes_on) {
            LAST(merged).to = lines->borders.items[stretch + 1];
            LAST(merged).uncertainty =
                first->uncertainty + (owner == first ? 0 : owner->uncertainty);
        } else {
            first = owner;
            if (owner)
                PUSH(arena, merged, stretch_of(lines, owner, stretch));
        }
    }
}

void collinear_merge(Arena *arena, const Figure *figure, const Segments *drawn, Segments *merged)
{
    if (drawn->count == 0)
        return;
    const Segments none = {0};
    Lines lines = lines_of(arena_child(arena), drawn, &none);
    while (next_line(&lines)) {
        if (lines.members.count == 1)
            PUSH(arena, merged, drawn->items[lines.members.items[0].index]);
        else
            merge_line(arena, &lines, figure, merged);
    }
    arena_free(lines.arena);
}

void collinear_cancel(Arena *arena, const Figure *const figures[2], Segments remainders[2])
{
    enum { WORK_OF_A_LINE = 200 }; /* Sorting it. */
    work_charge(arena, WORK_OF_A_LINE * (figures[0]->lines.count + figures[1]->lines.count));
    Lines lines = lines_of(arena_child(arena), &figures[0]->lines, &figures[1]->lines);
    for (size_t list = 0; list < 2; list++)
        remainders[list] = segments_with_room(arena, figures[list]->lines.count);
    while (next_line(&lines)) {
        if (lines.members.count == 1) {
            uint32_t index = lines.members.items[0].index;
            PUSH(arena, &remainders[index >= figures[0]->lines.count], *segment_at(&lines, index));
            continue;
        }
        for (size_t i = 0; i < 2 * (lines.borders.count - 1); i++) {
            size_t list = i % 2;
            const Segment *own = owner_of(&lines, list, i / 2);
            const Segment *other = owner_of(&lines, 1 - list, i / 2);
            if (own && !(other && marks_look_alike(figures[list], own->mark, figures[1 - list],
                                                   other->mark)))
                PUSH(arena, &remainders[list], stretch_of(&lines, own, i / 2));
        }
    }
    arena_free(lines.arena);
}
