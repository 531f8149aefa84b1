/* Each side or angle joins the first earlier one that it is like. The groups of two or more are
 * then numbered in the order of drawing. */
#include "label/symbols.h"

#include "base/number.h"
#include "geometry/keyed.h"
#include "label/texts.h"

/* More ticks or arrows than these cannot be counted at a glance. */
enum { MOST_STROKES = 4 };

/* What the numbers that an author types with one decimal may be off by, in steps. */
static const double same_length = 0.1;
/* Of a length, which is what counts in a short side. */
static const double same_share = 0.002;

/* Things are known by their places in a caller's list. */
typedef struct Likeness {
    size_t count;
    bool (*are_alike)(const struct Likeness *likeness, size_t one, size_t other);
    const SideSymbol *sides;
    Caption *const *angles;
    double step;
} Likeness;

/* For each thing, the number of its group from 1, or 0 if nothing is like it. */
static size_t *groups_of(Arena *arena, const Likeness *likeness)
{
    size_t *firsts = NEW_ARRAY(arena, size_t, likeness->count);
    size_t *groups = NEW_ARRAY(arena, size_t, likeness->count);
    for (size_t i = 0; i < likeness->count; i++) {
        firsts[i] = i;
        for (size_t j = 0; j < i && firsts[i] == i; j++)
            if (firsts[j] == j && likeness->are_alike(likeness, j, i))
                firsts[i] = j;
        groups[firsts[i]] = firsts[i] != i;
        arena_tick_lightly(arena);
    }
    for (size_t i = 0, count = 0; i < likeness->count; i++)
        groups[i] = firsts[i] == i && groups[i] ? ++count : groups[firsts[i]];
    return groups;
}

static bool are_equal_sides(const Likeness *likeness, size_t one, size_t other)
{
    double length = likeness->sides[one].length;
    return fabs(length - likeness->sides[other].length) <=
           lesser(same_length * likeness->step, same_share * length);
}

static bool are_equal_angles(const Likeness *likeness, size_t one, size_t other)
{
    return fabs(likeness->angles[one]->value - likeness->angles[other]->value) <= SAME_ANGLE;
}

/* Sides on one line are no pair. */
static bool are_parallel(const Likeness *likeness, size_t one, size_t other)
{
    const Segment *line = &likeness->sides[one].line->segment;
    const Segment *others = &likeness->sides[other].line->segment;
    Vec3 direction = segment_direction(line);
    return segment_is_parallel(others, direction, maths_cos(SAME_ANGLE)) &&
           vec3_length(vec3_cross(vec3_subtract(others->from, line->from), direction)) >
               ROUNDING_GAP * likeness->step;
}

static void add_stretches(const Sketch *sketch, const SketchLine *line, SideSymbols *stretches)
{
    const Stop *start = line->stops.items;
    SideSymbol stretch = {.time = INFINITY};
    for (const Stop *stop = start + 1; stop < line->stops.items + line->stops.count; stop++) {
        Segment part = {stop[-1].point->at, stop->point->at};
        if (segment_length(&part) > segment_length(&stretch.clear) + HAIR)
            stretch.clear = part;
        /* A line that rounding doubled has no rays of its own. */
        const Ray *ray = point_ray_along(stop[-1].point, segment_direction(&line->segment));
        if (ray && ray->line == line)
            stretch.time = lesser(stretch.time, ray->time);
        if (!point_is_marked(stop->point))
            continue;
        if (stretch.time < INFINITY)
            PUSH(sketch->arena, stretches,
                 (SideSymbol){{start->point, stop->point},
                              line,
                              stop->distance - start->distance,
                              stretch.time,
                              stretch.clear});
        start = stop;
        stretch = (SideSymbol){.time = INFINITY};
    }
}

static SideSymbols stretches_of(const Sketch *sketch)
{
    SideSymbols unsorted = {0};
    ARRAY_START(sketch->arena, &unsorted);
    for (size_t i = 0; i < sketch->lines.count; i++)
        if (!sketch->lines.items[i].segment.curve)
            add_stretches(sketch, &sketch->lines.items[i], &unsorted);
    KeyedList order = {0};
    for (uint32_t i = 0; i < unsorted.count; i++)
        PUSH(sketch->arena, &order, (Keyed){unsorted.items[i].time, i});
    keyed_sort(sketch->arena, &order);
    SideSymbols stretches = {0};
    for (size_t i = 0; i < order.count; i++)
        PUSH(sketch->arena, &stretches, unsorted.items[order.items[i].index]);
    return stretches;
}

const char *side_symbol_title(Arena *arena, const SideSymbol *symbol)
{
    const char *names[] = {symbol->ends[0]->name, symbol->ends[1]->name};
    return names[0] && names[1] ? text_format(arena, "%s%s", names[0], names[1])
                                : number_text(arena, symbol->length);
}

static void tick_sides(const Sketch *sketch, SideSymbols *sides, Strings *dropped)
{
    const size_t *groups =
        groups_of(sketch->arena, &(Likeness){sides->count, are_equal_sides, sides->items, NULL,
                                             sketch->figure->step});
    for (size_t i = 0; i < sides->count; i++) {
        if (groups[i] > MOST_STROKES)
            PUSH(sketch->arena, dropped, side_symbol_title(sketch->arena, &sides->items[i]));
        else
            sides->items[i].ticks = groups[i];
    }
}

/* A line has its arrows once, on its longest stretch. */
static void point_parallels(const Sketch *sketch, SideSymbols *sides, Strings *dropped)
{
    Arena *arena = sketch->arena;
    SideSymbols longest = {0};
    SideSymbol **originals = NEW_ARRAY(arena, SideSymbol *, sides->count);
    size_t *places = NEW_ARRAY(arena, size_t, sketch->lines.count); /* In `longest`, plus one. */
    for (size_t i = 0; i < sides->count; i++) {
        SideSymbol *side = &sides->items[i];
        size_t *place = &places[side->line - sketch->lines.items];
        if (*place == 0) {
            PUSH(arena, &longest, *side);
            *place = longest.count;
        }
        if (!originals[*place - 1] ||
            segment_length(&side->clear) > segment_length(&originals[*place - 1]->clear) + HAIR)
            originals[*place - 1] = side;
    }
    const size_t *groups = groups_of(
        arena, &(Likeness){longest.count, are_parallel, longest.items, NULL, sketch->figure->step});
    for (size_t i = 0; i < longest.count; i++) {
        Vec3 direction = segment_direction(&originals[i]->line->segment);
        originals[i]->direction =
            vec3_scale(direction, vec3_dot(direction, UNLIKELY_DIRECTION) < 0 ? -1 : 1);
        if (groups[i] > MOST_STROKES)
            PUSH(arena, dropped, side_symbol_title(arena, originals[i]));
        else
            originals[i]->arrows = groups[i];
    }
}

static bool is_corner(const Caption *caption)
{
    return caption->kind == LABEL_OF_ANGLE && !caption->angle.is_turn && !caption->angle.is_central;
}

/* The foot of an altitude has one square and not two. In a solid, so has any corner: those of its
 * faces would lie over each other. */
static bool is_implied(const Angle *angle, const Angle *marked, bool is_flat)
{
    double cosine = fabs(vec3_dot(angle->first, marked->first));
    return !is_flat || cosine > PARALLEL_COSINE || cosine < PLANE_SLACK;
}

/* An angle that has a line of its own ending in it goes first, as at the foot of a height. */
static bool is_at_foot(const Angle *angle)
{
    bool goes_on[2];
    for (size_t arm = 0; arm < 2; arm++)
        goes_on[arm] =
            point_ray_along(angle->point, angle_direction(angle, 180 + 90 * (double)arm));
    return goes_on[0] != goes_on[1];
}

/* Lower goes first: the author's own, then a foot, then the corner of a region. */
static int rank_of(const Caption *caption)
{
    if (caption->is_square || (caption->own_text && *caption->own_text))
        return 0;
    return (is_at_foot(&caption->angle) ? 1 : 3) + !caption->angle.is_usual;
}

/* From 0 to 1. A solid is mostly seen from the front, where a square that faces it shows best. */
static double facing_share(const Angle *angle)
{
    return round(fabs(vec3_cross(angle->first, angle->across).z) / PLANE_SLACK) * PLANE_SLACK;
}

static void square_right_angles(const Sketch *sketch, Captions *captions)
{
    typedef ARRAY(const Angle *) Marked;
    Marked *marked = NEW_ARRAY(sketch->arena, Marked, sketch->points.count);
    KeyedList order = {0};
    for (uint32_t i = 0; i < captions->count; i++) {
        const Caption *caption = &captions->items[i];
        if (is_corner(caption) && !caption->is_asked && angle_is_right(&caption->angle))
            PUSH(sketch->arena, &order,
                 (Keyed){rank_of(caption) - facing_share(&caption->angle) / 2, i});
    }
    keyed_sort(sketch->arena, &order);
    for (size_t i = 0; i < order.count; i++) {
        Caption *caption = &captions->items[order.items[i].index];
        Marked *here = &marked[caption->angle.point->index];
        bool is_named = rank_of(caption) == 0;
        caption->is_square = true;
        caption->is_wanted = false;
        for (size_t j = 0; j < here->count && !is_named; j++)
            caption->is_square &=
                !is_implied(&caption->angle, here->items[j], sketch->figure->is_flat);
        if (caption->is_square)
            PUSH(sketch->arena, here, &caption->angle);
    }
}

static void tick_angles(Arena *arena, Captions *captions, bool has_squares, Strings *dropped)
{
    ARRAY(Caption *) angles = {0};
    for (size_t i = 0; i < captions->count; i++) {
        Caption *caption = &captions->items[i];
        if (is_corner(caption) && (caption->angle.is_usual || caption->own_text) &&
            !(has_squares && angle_is_right(&caption->angle)))
            PUSH(arena, &angles, caption);
    }
    const size_t *groups =
        groups_of(arena, &(Likeness){angles.count, are_equal_angles, NULL, angles.items});
    for (size_t i = 0; i < angles.count; i++) {
        if (groups[i] > MOST_STROKES)
            PUSH(arena, dropped, caption_title(arena, angles.items[i]));
        else
            angles.items[i]->ticks = groups[i];
    }
}

SideSymbols symbols_find(const Sketch *sketch, unsigned symbols, Captions *captions,
                         Strings *dropped)
{
    SideSymbols sides = {0};
    if (symbols & (SYMBOL_EQUAL | SYMBOL_PARALLEL))
        sides = stretches_of(sketch);
    if (symbols & SYMBOL_RIGHT)
        square_right_angles(sketch, captions);
    if (symbols & SYMBOL_EQUAL) {
        tick_sides(sketch, &sides, dropped);
        tick_angles(sketch->arena, captions, symbols & SYMBOL_RIGHT, dropped);
    }
    if (symbols & SYMBOL_PARALLEL)
        point_parallels(sketch, &sides, dropped);
    return sides;
}
