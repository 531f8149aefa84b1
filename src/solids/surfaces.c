/* A closed surface has an even number of faces at each edge, and here never none. So an edge with
 * just two facets needs both, and an edge that has its two faces refuses the rest. These two rules
 * settle most solids in linear time. Where they do not, one facet beside the faces so far is tried
 * both ways, and the search backtracks. */
#include "solids/surfaces.h"

#include "geometry/sets.h"

/* The search may decide each side of a facet so many times, and that many more in all. */
enum { WORK_PER_SIDE = 40, SPARE_WORK = 100 * 1000 };
/* Each choice takes a frame of the stack. */
enum { MOST_CHOICES = 2000 };
/* The sine of a tenth of a degree. */
static const double least_fold = 0.002;

typedef enum { UNDECIDED, TAKEN, REFUSED } Decision;

typedef struct {
    uint32_t taken, undecided;
} Tally;

/* What a facet shares with the one that is being taken. */
typedef struct {
    size_t check;    /* The number of the check that the rest is about. */
    uint32_t corner; /* The first that they share; or NO_CORNER if they share an edge. */
} Contact;

#define NO_CORNER UINT32_MAX

struct SurfaceSearch {
    Arena *arena;
    const Complex *complex;
    Decision *decisions; /* By facet. */
    Contact *contacts;   /* By facet. */
    Tally *tallies;      /* By edge. */
    Sets fans;           /* Of sides. */
    size_t checks;
    Members trail; /* The facets that are decided, in order. */
    /* The rest is about the cluster in hand. */
    const Cluster *cluster;
    SurfaceKind kind;
    int64_t work_left;
    size_t found;
    Members first_found;
};

SurfaceSearch *surface_search_new(Arena *arena, const Complex *complex)
{
    size_t edge_count = complex->skeleton->edges.count;
    SurfaceSearch *search = NEW(arena, SurfaceSearch);
    *search = (SurfaceSearch){arena,
                              complex,
                              NEW_ARRAY(arena, Decision, complex->facets->count),
                              NEW_ARRAY(arena, Contact, complex->facets->count),
                              NEW_ARRAY(arena, Tally, edge_count),
                              sets_new(arena, 2 * edge_count)};
    for (size_t edge = 0; edge < edge_count; edge++)
        search->tallies[edge].undecided = (uint32_t)complex->at_edges[edge].count;
    return search;
}

bool facets_lie_flat(const Facet *one, const Facet *other)
{
    return vec3_length(vec3_cross(one->normal, other->normal)) < least_fold;
}

static const Facet *facet_at(const SurfaceSearch *search, uint32_t facet)
{
    return &search->complex->facets->items[facet];
}

static void decide(SurfaceSearch *search, uint32_t index, Decision decision)
{
    const Facet *facet = facet_at(search, index);
    search->decisions[index] = decision;
    search->work_left -= (int64_t)facet->sides.count;
    PUSH(search->arena, &search->trail, index);
    for (size_t i = 0; i < facet->sides.count; i++) {
        Tally *tally = &search->tallies[facet->sides.items[i] / 2];
        tally->undecided--;
        tally->taken += decision == TAKEN;
    }
}

static void undo_to(SurfaceSearch *search, size_t kept)
{
    while (search->trail.count > kept) {
        uint32_t index = search->trail.items[--search->trail.count];
        const Facet *facet = facet_at(search, index);
        for (size_t i = 0; i < facet->sides.count; i++) {
            Tally *tally = &search->tallies[facet->sides.items[i] / 2];
            tally->undecided++;
            tally->taken -= search->decisions[index] == TAKEN;
        }
        search->decisions[index] = UNDECIDED;
    }
}

static bool folds(const SurfaceSearch *search, const Members *facets)
{
    const Facet *first = NULL;
    for (size_t i = 0; i < facets->count; i++) {
        const Facet *facet = facet_at(search, facets->items[i]);
        if (search->decisions[facets->items[i]] != TAKEN)
            continue;
        if (first && !facets_lie_flat(first, facet))
            return true;
        first = facet;
    }
    return false;
}

/* Decides what the edge leaves no choice about. Returns false if it cannot be satisfied. */
static bool settle_edge(SurfaceSearch *search, uint32_t edge)
{
    const Members *facets = &search->complex->at_edges[edge];
    Tally tally = search->tallies[edge];
    bool is_simple = search->kind == SURFACE_SIMPLE;
    if (tally.taken + tally.undecided < 2 || (is_simple && tally.taken > 2))
        return false;
    if (tally.undecided == 0)
        return tally.taken % 2 == 0 && (is_simple || folds(search, facets));
    Decision forced = UNDECIDED;
    if (tally.taken + tally.undecided == 2)
        forced = TAKEN;
    else if (tally.undecided == 1 || (is_simple && tally.taken == 2))
        forced = tally.taken % 2 ? TAKEN : REFUSED;
    for (size_t i = 0; forced != UNDECIDED && i < facets->count; i++)
        if (search->decisions[facets->items[i]] == UNDECIDED)
            decide(search, facets->items[i], forced);
    return true;
}

/* Two facets that share two corners, and no edge, may pass through each other between those. */
static bool crosses_at(SurfaceSearch *search, const Facet *facet, uint32_t corner, uint32_t other)
{
    const Skeleton *skeleton = search->complex->skeleton;
    Contact *contact = &search->contacts[other];
    if (contact->check != search->checks)
        *contact = (Contact){search->checks, corner};
    if (contact->corner == corner || contact->corner == NO_CORNER)
        return false;
    Vec3 middle =
        vec3_blend(skeleton->corners.items[corner], skeleton->corners.items[contact->corner], 0.5);
    return facet_contains(skeleton, facet, middle) &&
           facet_contains(skeleton, facet_at(search, other), middle);
}

/* The three squares in an octahedron would close it as well as half of its triangles do. */
static bool crosses_a_face(SurfaceSearch *search, uint32_t index)
{
    enum { SIDES_WITH_A_CHORD = 4 };
    const Complex *complex = search->complex;
    const Facet *facet = facet_at(search, index);
    if (facet->sides.count < SIDES_WITH_A_CHORD)
        return false;
    search->checks++;
    for (size_t i = 0; i < facet->sides.count; i++) {
        const Members *beside = &complex->at_edges[facet->sides.items[i] / 2];
        for (size_t j = 0; j < beside->count; j++)
            search->contacts[beside->items[j]] = (Contact){search->checks, NO_CORNER};
    }
    for (size_t i = 0; i < facet->sides.count; i++) {
        uint32_t corner = side_start(complex->skeleton, facet->sides.items[i]);
        Sides leaving = sides_leaving(complex->skeleton, corner);
        for (size_t j = 0; j < leaving.count; j++) {
            const Members *near = &complex->at_edges[leaving.items[j] / 2];
            for (size_t k = 0; k < near->count; k++)
                if (search->decisions[near->items[k]] == TAKEN &&
                    crosses_at(search, facet, corner, near->items[k]))
                    return true;
        }
    }
    return false;
}

/* Draws the consequences of the decisions from `first` on. Returns false at a contradiction. */
static bool propagate(SurfaceSearch *search, size_t first)
{
    for (size_t next = first; next < search->trail.count; next++) {
        uint32_t index = search->trail.items[next];
        const Facet *facet = facet_at(search, index);
        for (size_t i = 0; i < facet->sides.count; i++)
            if (!settle_edge(search, facet->sides.items[i] / 2))
                return false;
        if (search->decisions[index] == TAKEN && crosses_a_face(search, index))
            return false;
    }
    return true;
}

/* Joins the two edges at each corner of a face, as the sides that leave that corner. */
static void join_fans(const SurfaceSearch *search, const Facet *facet)
{
    const Skeleton *skeleton = search->complex->skeleton;
    const Side *sides = facet->sides.items;
    for (size_t i = 0, first = 0; i < facet->sides.count; i++) {
        bool goes_on = i + 1 < facet->sides.count &&
                       side_start(skeleton, sides[i + 1]) == side_end(skeleton, sides[i]);
        sets_join(&search->fans, sides[i] ^ 1, sides[goes_on ? i + 1 : first]);
        first = goes_on ? first : i + 1;
    }
}

/* Whether the faces at some corner make two fans, as the pyramids between a cube's diagonals do. */
static bool is_pinched(SurfaceSearch *search)
{
    const Complex *complex = search->complex;
    const Members *edges = &search->cluster->edges;
    for (size_t i = 0; i < 2 * edges->count; i++) {
        Side side = 2 * edges->items[i / 2] + (Side)(i % 2);
        search->fans.parents[side] = side;
    }
    for (size_t i = 0; i < search->trail.count; i++)
        if (search->decisions[search->trail.items[i]] == TAKEN)
            join_fans(search, facet_at(search, search->trail.items[i]));
    for (size_t i = 0; i < 2 * edges->count; i++) {
        Side side = 2 * edges->items[i / 2] + (Side)(i % 2);
        if (sets_find(&search->fans, side) != side)
            continue;
        Sides leaving = sides_leaving(complex->skeleton, side_start(complex->skeleton, side));
        for (size_t j = 0; j < leaving.count; j++)
            if (search->tallies[leaving.items[j] / 2].taken > 0 &&
                sets_find(&search->fans, leaving.items[j]) != side)
                return true;
    }
    return false;
}

static void note_surface(SurfaceSearch *search)
{
    search->work_left -= (int64_t)search->cluster->edges.count;
    if ((search->kind == SURFACE_SIMPLE && is_pinched(search)) || search->found++ > 0)
        return;
    for (size_t i = 0; i < search->trail.count; i++)
        if (search->decisions[search->trail.items[i]] == TAKEN)
            PUSH(search->arena, &search->first_found, search->trail.items[i]);
}

/* The smallest undecided facet beside the decided ones from `*from` on, which it moves up. */
static uint32_t next_choice(const SurfaceSearch *search, size_t *from)
{
    uint32_t best = UINT32_MAX;
    for (; *from < search->trail.count; ++*from) {
        const Facet *facet = facet_at(search, search->trail.items[*from]);
        for (size_t i = 0; i < facet->sides.count; i++) {
            const Members *beside = &search->complex->at_edges[facet->sides.items[i] / 2];
            for (size_t j = 0; j < beside->count; j++)
                if (search->decisions[beside->items[j]] == UNDECIDED &&
                    (best == UINT32_MAX ||
                     facet_at(search, beside->items[j])->area < facet_at(search, best)->area))
                    best = beside->items[j];
        }
        if (best != UINT32_MAX)
            return best;
    }
    return search->cluster->facets.items[0]; /* Nothing is decided yet. */
}

static void explore(SurfaceSearch *search, size_t from, size_t choices)
{
    size_t decided = search->trail.count;
    if (decided == search->cluster->facets.count) {
        note_surface(search);
        return;
    }
    arena_tick_lightly(search->arena);
    uint32_t facet = next_choice(search, &from);
    for (Decision decision = TAKEN; decision <= REFUSED; decision++) {
        if (search->found > 1 || search->work_left < 0 || choices == MOST_CHOICES)
            return;
        decide(search, facet, decision);
        if (propagate(search, decided))
            explore(search, from, choices + 1);
        undo_to(search, decided);
    }
}

SurfaceCount surfaces_find(SurfaceSearch *search, const Cluster *cluster, SurfaceKind kind,
                           bool *is_face)
{
    search->cluster = cluster;
    search->kind = kind;
    search->found = search->first_found.count = 0;
    search->work_left = SPARE_WORK;
    bool is_possible = true;
    for (size_t i = 0; i < cluster->edges.count; i++) {
        search->work_left +=
            WORK_PER_SIDE * (int64_t)search->complex->at_edges[cluster->edges.items[i]].count;
        is_possible = is_possible && settle_edge(search, cluster->edges.items[i]);
    }
    if (is_possible && propagate(search, 0))
        explore(search, 0, 0);
    undo_to(search, 0);
    if (search->found != 1)
        return search->found == 0 ? SURFACES_NONE : SURFACES_SEVERAL;
    for (size_t i = 0; i < cluster->facets.count; i++)
        is_face[cluster->facets.items[i]] = false;
    for (size_t i = 0; i < search->first_found.count; i++)
        is_face[search->first_found.items[i]] = true;
    return SURFACES_ONE;
}
