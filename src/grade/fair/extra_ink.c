/* Follows the pupil's strokes in the order in which they were drawn, and looks for the signs of
 * stray ink. It takes a few look-ups for each stroke. */
#include "grade/fair/extra_ink.h"

#include "base/map.h"
#include "compare/match/screening.h"
#include "repair/hash_set.h"

typedef enum {
    LIES_ON,
    LIES_OFF,
    RUNS_ON,     /* One end is on the figure, and the other beyond it. */
    LIES_ACROSS, /* Only its middle is, as with the ground under a house. */
} Lie;

static Lie lie_of(const InkPair *pair, const Transform *placing, const Segment *stroke)
{
    static const double shares[] = {0.03, 0.25, 0.5, 0.75, 0.97};
    bool is_on[COUNT_OF(shares)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        is_on[i] = overlap_holds(pair, placing, stroke, segment_point(stroke, shares[i]));
        count += is_on[i];
    }
    /* An end alone may only touch the figure. */
    if (count == (size_t)is_on[0] + is_on[COUNT_OF(shares) - 1])
        return LIES_OFF;
    if (count == COUNT_OF(shares))
        return LIES_ON;
    return is_on[0] || is_on[COUNT_OF(shares) - 1] ? RUNS_ON : LIES_ACROSS;
}

static uint64_t command_of(const Mark *mark)
{
    return (uint64_t)mark->part << 48U | (uint64_t)mark->line << 8U | mark->steering.move_column;
}

/* Whether one command drew both on the figure and off it. */
static bool shares_a_command(Arena *arena, const Segments *strokes, const Lie *lies)
{
    HashSet on_figure = {0};
    for (size_t i = 0; i < strokes->count; i++)
        if (lies[i] == LIES_ON)
            hash_set_add(arena, &on_figure, hash_mix(command_of(strokes->items[i].mark)));
    for (size_t i = 0; i < strokes->count; i++)
        if (lies[i] == LIES_OFF &&
            hash_set_has(&on_figure, hash_mix(command_of(strokes->items[i].mark))))
            return true;
    return false;
}

static bool are_joined(const Segments *strokes, size_t next)
{
    return next > 0 && next < strokes->count &&
           vec3_distance(strokes->items[next - 1].to, strokes->items[next].from) <= HAIR;
}

/* Whether the strokes from `first` up to `end`, which are joined and off the figure, only lead
 * somewhere: to a part of the figure, or one step on from the last. */
static bool is_passage(const Segments *strokes, size_t first, size_t end)
{
    enum { MOST_STROKES = 2 }; /* Across, and then up. */
    if (end - first > MOST_STROKES ||
        vec3_distance(strokes->items[first].from, strokes->items[end - 1].to) <= HAIR)
        return false;
    return are_joined(strokes, end) || (end - first == 1 && are_joined(strokes, first));
}

/* Whether it leads from one painted area to another, over paper where the figure has no line. */
static bool bridges_areas(const InkPair *pair, const Transform *placing, const Segment *stroke)
{
    enum { SAMPLES = 16 };
    if (!ink_is_painted_at(pair->drawn, stroke->from) ||
        !ink_is_painted_at(pair->drawn, stroke->to))
        return false;
    Vec3 aside = vec3_scale(segment_normal(stroke), pair->drawn->blur);
    for (int i = 1; i < SAMPLES; i++) {
        Vec3 point = segment_point(stroke, (double)i / SAMPLES);
        if (!ink_is_painted_at(pair->drawn, vec3_add(point, aside)) &&
            !ink_is_painted_at(pair->drawn, vec3_subtract(point, aside)) &&
            !line_has_counterpart(pair->wanted->figure, placing, stroke, point, pair->wanted->blur))
            return true;
    }
    return false;
}

bool extra_ink_is_decoration(Arena *arena, const InkPair *pair, const Transform *placing)
{
    const Segments *all = &pair->drawn->figure->path;
    Segments strokes = {0};
    for (size_t i = 0; i < all->count; i++) {
        const Segment *stroke = &all->items[i];
        if (stroke->mark->is_travel || stroke_kind(stroke) != STROKE_LINE)
            continue;
        if (pair->wanted->paint && bridges_areas(pair, placing, stroke))
            return false;
        ink_add_unpainted(arena, pair->drawn, stroke, &strokes);
    }
    Lie *lies = NEW_ARRAY(arena, Lie, strokes.count);
    size_t across = 0;
    for (size_t i = 0; i < strokes.count; i++) {
        lies[i] = lie_of(pair, placing, &strokes.items[i]);
        across += lies[i] == LIES_ACROSS;
        if (lies[i] == RUNS_ON || across > 1)
            return false;
        arena_tick_lightly(arena);
    }
    for (size_t first = 0, end = 1; first < strokes.count; first = end++) {
        if (lies[first] != LIES_OFF)
            continue;
        while (are_joined(&strokes, end) && lies[end] == LIES_OFF)
            end++;
        if (is_passage(&strokes, first, end))
            return false;
    }
    return !shares_a_command(arena, &strokes, lies);
}
