/* Two edges at a corner span a plane. The edges in that plane which hang together with them are
 * gathered, and sorted round each corner. Always taking the next edge round then walks the outline
 * of a facet, or the outside of them all. An outside that lies within a facet is a hole of it.
 *
 * Each plane is gathered once, so the time is about linear in the sum of the facets' sides. */
#include "solids/facets.h"

#include "base/map.h"
#include "geometry/keyed.h"

/* A corner with more edges, such as the tip of a cone, has too many pairs to try. Its facets are
 * found from their other corners. */
enum { MOST_EDGES_TRIED = 16 };
/* Looking at so many sides takes about a second. */
enum { MOST_WORK = 50 * 1000 * 1000 };
/* The sine of about a degree: how steeply an edge may leave a plane and still lie in it, as it does
 * when coordinates are rounded. */
static const double steepest_in_plane = 0.02;
/* The sine of a tenth of a degree. Edges that bend less span no plane. */
static const double least_bend = 0.002;

typedef struct {
    Vec3 origin, normal, across, up;
    double tolerance;
} Plane;

typedef struct {
    Arena *arena;
    Arena *scratch;
    const Skeleton *skeleton;
    Facets *facets;
    Facets outsides;
    uint16_t *tried; /* By side, a bit for each other side of its corner that it was paired with. */
    uint8_t *ranks;  /* By side, its place among those of its corner; up to MOST_EDGES_TRIED. */
    size_t work;
    /* The rest is about the plane in hand. */
    uint32_t plane_number;
    uint32_t *corner_planes; /* By corner, the last plane that reached it. */
    uint32_t *borders;       /* By side, the last border that it was on. */
    uint32_t border_number;
    Side *next; /* By side, along its border. */
    ARRAY(uint32_t) corners;
    ARRAY(Side) sides;
    KeyedList round;
} Finder;

static double plane_height(const Plane *plane, Vec3 point)
{
    return vec3_dot(vec3_subtract(point, plane->origin), plane->normal);
}

static bool lies_in_plane(const Plane *plane, const Segment *line)
{
    double from = plane_height(plane, line->from);
    double to = plane_height(plane, line->to);
    return greater(fabs(from), fabs(to)) <= plane->tolerance &&
           fabs(from - to) <= steepest_in_plane * segment_length(line);
}

/* It grows with the angle, from 0 up to 4. */
static double bearing(const Plane *plane, Vec3 direction)
{
    double x = vec3_dot(direction, plane->across);
    double y = vec3_dot(direction, plane->up);
    double lean = x / (fabs(x) + fabs(y));
    return y >= 0 ? 1 - lean : 3 + lean;
}

static void mark_tried(Finder *finder, Side one, Side other)
{
    if (finder->ranks[one] < MOST_EDGES_TRIED && finder->ranks[other] < MOST_EDGES_TRIED) {
        finder->tried[one] |= (uint16_t)(1U << finder->ranks[other]);
        finder->tried[other] |= (uint16_t)(1U << finder->ranks[one]);
    }
}

/* Two sides that lie exactly in the plane would only span it again. */
static void mark_exact_pairs(Finder *finder, const Plane *plane)
{
    const Skeleton *skeleton = finder->skeleton;
    Side exact[MOST_EDGES_TRIED];
    size_t count = 0;
    for (size_t i = 0; i < finder->round.count && count < MOST_EDGES_TRIED; i++) {
        Segment line = side_line(skeleton, finder->round.items[i].index);
        if (fabs(plane_height(plane, line.from)) + fabs(plane_height(plane, line.to)) >
            skeleton->noise)
            continue;
        exact[count] = finder->round.items[i].index;
        for (size_t other = 0; other < count; other++)
            mark_tried(finder, exact[count], exact[other]);
        count++;
    }
}

/* A side that arrives at a corner goes on into the one that leaves it next clockwise. */
static void link_corner(Finder *finder, const Plane *plane, uint32_t corner)
{
    const Skeleton *skeleton = finder->skeleton;
    Sides leaving = sides_leaving(skeleton, corner);
    KeyedList *round = &finder->round;
    round->count = 0;
    finder->work += leaving.count;
    for (size_t i = 0; i < leaving.count; i++) {
        Side side = leaving.items[i];
        Segment line = side_line(skeleton, side);
        if (!lies_in_plane(plane, &line))
            continue;
        PUSH(finder->scratch, round,
             (Keyed){bearing(plane, vec3_subtract(line.to, line.from)), side});
        PUSH(finder->scratch, &finder->sides, side);
        uint32_t end = side_end(skeleton, side);
        if (finder->corner_planes[end] != finder->plane_number)
            PUSH(finder->scratch, &finder->corners, end);
        finder->corner_planes[end] = finder->plane_number;
    }
    if (round->count > 2) /* Two follow each other in either order. */
        keyed_sort(finder->scratch, round);
    for (size_t i = 0; i < round->count; i++)
        finder->next[round->items[i].index ^ 1] =
            round->items[(i > 0 ? i : round->count) - 1].index;
    mark_exact_pairs(finder, plane);
}

/* Newell's method gives the plane that suits a slightly bent outline. */
static void measure_facet(const Skeleton *skeleton, Facet *facet)
{
    Vec3 origin = side_line(skeleton, facet->sides.items[0]).from;
    Vec3 sum = {0};
    Vec3 twice_area = {0};
    for (size_t i = 0; i < facet->sides.count; i++) {
        Segment line = side_line(skeleton, facet->sides.items[i]);
        Vec3 from = vec3_subtract(line.from, origin);
        sum = vec3_add(sum, from);
        twice_area = vec3_add(twice_area, vec3_cross(from, vec3_subtract(line.to, origin)));
    }
    facet->centre = vec3_step(origin, sum, 1 / (double)facet->sides.count);
    facet->normal = vec3_unit(twice_area);
    facet->area = vec3_length(twice_area) / 2;
    for (size_t i = 0; i < facet->sides.count; i++)
        facet->thickness =
            greater(facet->thickness,
                    fabs(facet_height(facet, side_line(skeleton, facet->sides.items[i]).from)));
}

/* An edge that the border runs along both ways encloses nothing, and is left out. */
static void walk_border(Finder *finder, const Plane *plane, Side first)
{
    uint32_t number = ++finder->border_number;
    for (Side side = first; finder->borders[side] != number; side = finder->next[side])
        finder->borders[side] = number;
    Facet facet = {0};
    Side side = first;
    do {
        if (finder->borders[side ^ 1] != number)
            PUSH(finder->arena, &facet.sides, side);
        side = finder->next[side];
    } while (side != first);
    if (facet.sides.count == 0)
        return;
    measure_facet(finder->skeleton, &facet);
    if (vec3_dot(facet.normal, plane->normal) <= 0) {
        PUSH(finder->scratch, &finder->outsides, facet);
        return;
    }
    PUSH(finder->arena, finder->facets, facet);
    for (size_t i = 0; i < facet.sides.count; i++)
        mark_tried(finder, facet.sides.items[i] ^ 1, finder->next[facet.sides.items[i]]);
}

static void try_pair(Finder *finder, Side one, Side other)
{
    const Skeleton *skeleton = finder->skeleton;
    const Segment lines[] = {side_line(skeleton, one), side_line(skeleton, other)};
    Plane plane = {lines[0].from, .across = segment_direction(&lines[0])};
    Vec3 normal = vec3_cross(plane.across, segment_direction(&lines[1]));
    if (vec3_length(normal) < least_bend)
        return;
    plane.normal = vec3_unit(normal);
    plane.up = vec3_cross(plane.normal, plane.across);
    plane.tolerance =
        steepest_in_plane * greater(segment_length(&lines[0]), segment_length(&lines[1])) +
        2 * skeleton->slop;
    finder->corners.count = finder->sides.count = 0;
    PUSH(finder->scratch, &finder->corners, side_start(skeleton, one));
    finder->corner_planes[side_start(skeleton, one)] = ++finder->plane_number;
    for (size_t i = 0; i < finder->corners.count; i++)
        link_corner(finder, &plane, finder->corners.items[i]);
    if (finder->sides.count < 2 * finder->corners.count) /* A tree encloses nothing. */
        return;
    uint32_t earlier_borders = finder->border_number;
    for (size_t i = 0; i < finder->sides.count; i++)
        if (finder->borders[finder->sides.items[i]] <= earlier_borders)
            walk_border(finder, &plane, finder->sides.items[i]);
}

static void try_corner(Finder *finder, uint32_t corner)
{
    Sides leaving = sides_leaving(finder->skeleton, corner);
    for (size_t i = 1; i < leaving.count && leaving.count <= MOST_EDGES_TRIED; i++)
        for (size_t j = 0; j < i; j++)
            if (!(finder->tried[leaving.items[i]] >> j & 1))
                try_pair(finder, leaving.items[i], leaving.items[j]);
}

/* Planes that differ by a rounding find the same facet. */
static void drop_repeats(Arena *arena, Facets *facets)
{
    enum { SPARE_BITS = 12 }; /* A double holds the rest of a hash exactly. */
    if (facets->count == 0)
        return;
    KeyedList hashes = {0};
    for (uint32_t i = 0; i < facets->count; i++) {
        uint64_t hash = 0;
        for (size_t j = 0; j < facets->items[i].sides.count; j++)
            hash += hash_mix(facets->items[i].sides.items[j] / 2 + 1);
        PUSH(arena, &hashes, (Keyed){(double)(hash >> SPARE_BITS), i});
    }
    keyed_sort(arena, &hashes);
    for (size_t i = 1; i < hashes.count; i++)
        if (hashes.items[i].key == hashes.items[i - 1].key)
            facets->items[hashes.items[i].index].sides.count = 0;
    facets->count = 0;
    for (size_t i = 0; i < hashes.count; i++)
        if (facets->items[i].sides.count > 0)
            facets->items[facets->count++] = facets->items[i];
}

bool facet_contains(const Skeleton *skeleton, const Facet *facet, Vec3 point)
{
    if (fabs(facet_height(facet, point)) > facet_tolerance(skeleton, facet))
        return false;
    Vec3 ray = vec3_unit(vec3_cross(facet->normal, UNLIKELY_DIRECTION));
    Vec3 up = vec3_cross(facet->normal, ray);
    bool is_inside = false;
    for (size_t i = 0; i < facet->sides.count; i++) {
        Segment line = side_line(skeleton, facet->sides.items[i]);
        double from = vec3_dot(vec3_subtract(line.from, point), up);
        double to = vec3_dot(vec3_subtract(line.to, point), up);
        if (segment_distance(&line, point) <= facet_tolerance(skeleton, facet))
            return false;
        if ((from > 0) != (to > 0))
            is_inside ^=
                vec3_dot(vec3_subtract(segment_point(&line, from / (from - to)), point), ray) > 0;
    }
    return is_inside;
}

/* Looks for the smallest facet round each outside. */
typedef struct {
    Visitor visitor;
    Finder *finder;
    const Segment *places; /* By outside, one of its corners. */
    Facet **holders;       /* By outside. */
    Facet *facet;
} Nesting;

static bool offer_facet(Visitor *visitor, const Segment *place)
{
    Nesting *nesting = (Nesting *)visitor;
    const Facet *outside = &nesting->finder->outsides.items[place - nesting->places];
    Facet **holder = &nesting->holders[place - nesting->places];
    const Facet *facet = nesting->facet;
    nesting->finder->work++;
    if (outside->area < facet->area && (!*holder || facet->area < (*holder)->area) &&
        vec3_length(vec3_cross(outside->normal, facet->normal)) <= steepest_in_plane &&
        facet_contains(nesting->finder->skeleton, facet, place->from))
        *holder = nesting->facet;
    return true;
}

static void add_holes(Finder *finder)
{
    const Skeleton *skeleton = finder->skeleton;
    const Facets *outsides = &finder->outsides;
    Segments places = segments_with_room(finder->scratch, outsides->count);
    for (size_t i = 0; i < outsides->count; i++)
        PUSH(finder->scratch, &places,
             segment_at_point(side_line(skeleton, outsides->items[i].sides.items[0]).from));
    const SegmentTree *tree = segment_tree_new(finder->scratch, &places);
    Nesting nesting = {
        {offer_facet}, finder, places.items, NEW_ARRAY(finder->scratch, Facet *, outsides->count)};
    for (size_t i = 0; i < finder->facets->count && finder->work <= MOST_WORK; i++) {
        Facet *facet = nesting.facet = &finder->facets->items[i];
        double radius = 0;
        for (size_t j = 0; j < facet->sides.count; j++)
            radius =
                greater(radius, vec3_distance(facet->centre,
                                              side_line(skeleton, facet->sides.items[j]).from));
        Segment centre = segment_at_point(facet->centre);
        segment_tree_walk(tree, &centre, radius, &nesting.visitor);
        arena_tick_lightly(finder->scratch);
    }
    for (size_t i = 0; i < outsides->count; i++)
        for (size_t j = 0; nesting.holders[i] && j < outsides->items[i].sides.count; j++)
            PUSH(finder->arena, &nesting.holders[i]->sides, outsides->items[i].sides.items[j]);
}

bool facets_find(Arena *arena, const Skeleton *skeleton, Facets *facets)
{
    size_t side_count = 2 * skeleton->edges.count;
    Arena *scratch = arena_child(arena);
    Finder finder = {arena,
                     scratch,
                     skeleton,
                     facets,
                     .tried = NEW_ARRAY(scratch, uint16_t, side_count),
                     .ranks = NEW_ARRAY(scratch, uint8_t, side_count),
                     .corner_planes = NEW_ARRAY(scratch, uint32_t, skeleton->corners.count),
                     .borders = NEW_ARRAY(scratch, uint32_t, side_count),
                     .next = NEW_ARRAY(scratch, Side, side_count)};
    for (uint32_t corner = 0; corner < skeleton->corners.count; corner++) {
        Sides leaving = sides_leaving(skeleton, corner);
        for (size_t i = 0; i < leaving.count; i++)
            finder.ranks[leaving.items[i]] = (uint8_t)(i < MOST_EDGES_TRIED ? i : MOST_EDGES_TRIED);
    }
    for (uint32_t corner = 0; corner < skeleton->corners.count && finder.work <= MOST_WORK;
         corner++) {
        try_corner(&finder, corner);
        arena_tick_lightly(scratch);
    }
    drop_repeats(scratch, facets);
    drop_repeats(scratch, &finder.outsides);
    if (facets->count > 0)
        add_holes(&finder);
    arena_free(scratch);
    return finder.work <= MOST_WORK;
}
