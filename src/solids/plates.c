/* A facet that is not convex is cut at the level of each corner. Between two levels its sides do
 * not cross, so from left to right they pair off into trapezoids. A trapezoid between the same two
 * sides as the one below it only lengthens that one, which keeps their number linear. */
#include "solids/plates.h"

#include "geometry/keyed.h"

/* If so, `corners` gets those at which its outline turns. */
static bool is_convex(Arena *arena, const Skeleton *skeleton, const Facet *facet,
                      PlateCorners *corners)
{
    for (size_t i = 0; i < facet->sides.count; i++) {
        Side side = facet->sides.items[i];
        Side next = facet->sides.items[(i + 1) % facet->sides.count];
        const Segment lines[] = {side_line(skeleton, side), side_line(skeleton, next)};
        double turn = vec3_dot(
            vec3_cross(segment_direction(&lines[0]), segment_direction(&lines[1])), facet->normal);
        if (side_end(skeleton, side) != side_start(skeleton, next) || turn < -ROUNDOFF)
            return false;
        if (turn > ROUNDOFF)
            PUSH(arena, corners, lines[0].to);
    }
    return true;
}

/* A side, directed upward. */
typedef struct {
    Segment line;
    double low, high;
    /* Of the last trapezoid that had it on its left; `plate` counts from 1. */
    size_t plate, right, slab;
} Upright;

/* Between two levels. They are numbered from the bottom. */
typedef struct {
    double low, high;
    size_t number;
} Slab;

static Vec3 point_at_level(const Upright *side, double level)
{
    return segment_point(&side->line, clamp((level - side->low) / (side->high - side->low), 0, 1));
}

static void add_trapezoid(Arena *arena, Upright *sides, size_t left, size_t right, Slab slab,
                          Plates *plates)
{
    enum { LOW_LEFT, LOW_RIGHT, HIGH_RIGHT, HIGH_LEFT, CORNERS };
    Upright *own = &sides[left];
    if (!own->plate || own->right != right || own->slab + 1 != slab.number) {
        PlateCorners corners = {0};
        for (int i = 0; i < CORNERS; i++)
            PUSH(arena, &corners, point_at_level(i == LOW_RIGHT ? &sides[right] : own, slab.low));
        PUSH(arena, plates, corners);
        own->plate = plates->count;
        own->right = right;
    }
    own->slab = slab.number;
    Vec3 *corners = plates->items[own->plate - 1].items;
    corners[HIGH_RIGHT] = point_at_level(&sides[right], slab.high);
    corners[HIGH_LEFT] = point_at_level(own, slab.high);
}

static void add_trapezoids(Arena *arena, const Skeleton *skeleton, const Facet *facet,
                           Plates *plates)
{
    Arena *scratch = arena_child(arena);
    Segment first = side_line(skeleton, facet->sides.items[0]);
    Vec3 across = segment_direction(&first);
    Vec3 up = vec3_cross(facet->normal, across);
    Upright *sides = NEW_ARRAY(scratch, Upright, facet->sides.count);
    KeyedList levels = {0};
    for (uint32_t i = 0; i < facet->sides.count; i++) {
        Segment line = side_line(skeleton, facet->sides.items[i]);
        double from = vec3_dot(vec3_subtract(line.from, first.from), up);
        double to = vec3_dot(vec3_subtract(line.to, first.from), up);
        sides[i] =
            from < to ? (Upright){line, from, to} : (Upright){segment_reversed(line), to, from};
        PUSH(scratch, &levels, (Keyed){from, i});
    }
    keyed_sort(scratch, &levels);
    KeyedList crossed = {0};
    for (size_t level = 1, slabs = 0; level < levels.count; level++) {
        Slab slab = {levels.items[level - 1].key, levels.items[level].key, slabs};
        double middle = (slab.low + slab.high) / 2;
        if (slab.high - slab.low <= skeleton->noise)
            continue;
        slabs++;
        crossed.count = 0;
        for (uint32_t i = 0; i < facet->sides.count; i++)
            if (sides[i].low < middle && middle < sides[i].high)
                PUSH(scratch, &crossed,
                     (Keyed){vec3_dot(point_at_level(&sides[i], middle), across), i});
        keyed_sort(scratch, &crossed);
        for (size_t i = 0; i + 1 < crossed.count; i += 2)
            add_trapezoid(arena, sides, crossed.items[i].index, crossed.items[i + 1].index, slab,
                          plates);
        arena_tick_lightly(scratch);
    }
    arena_free(scratch);
}

void facet_add_plates(Arena *arena, const Skeleton *skeleton, const Facet *facet, Plates *plates)
{
    PlateCorners corners = {0};
    if (is_convex(arena, skeleton, facet, &corners))
        PUSH(arena, plates, corners);
    else
        add_trapezoids(arena, skeleton, facet, plates);
}
