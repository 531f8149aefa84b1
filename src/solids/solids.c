/* Chooses the faces among the facets.
 *
 * A facet with an edge that no other shares closes nothing, and is dropped. The rest fall into
 * clusters, and each is read in the first of these ways that gives just one solid:
 * 1. Its edges are exactly those at which a surface folds.
 * 2. They all lie in one surface, some of them flat.
 * If the second gives several, the cluster is ambiguous. If it gives none, some edges are inside,
 * as in a stack of cubes or in a pyramid with its height, and all that the facets enclose is solid.
 */
#include "solids/solids.h"

#include "figure/collinear.h"
#include "geometry/sets.h"
#include "solids/surfaces.h"

/* Finding the faces of so many takes about a second. */
enum { MOST_LINES = 100 * 1000 };
/* Of an area. Facets that differ by less are of one size. */
static const double same_area = 0.01;
/* Of their extent. Lines that stay nearer to a plane are flat. */
static const double flatness = 0.02;

Segments lines_merged(Arena *arena, const Page *page, const Segments *lines)
{
    Segments merged = {0};
    collinear_merge(
        arena,
        &(Figure){.page = *page, .required = REQUIRE_COLOR | REQUIRE_WIDTH, .step = page->step},
        lines, &merged);
    return merged;
}

static void list_at_edges(Arena *arena, const Complex *complex)
{
    for (uint32_t i = 0; i < complex->facets->count; i++)
        for (size_t j = 0; j < complex->facets->items[i].sides.count; j++)
            PUSH(arena, &complex->at_edges[complex->facets->items[i].sides.items[j] / 2], i);
}

static void remove_member(Members *members, uint32_t member)
{
    for (size_t i = 0; i < members->count; i++)
        if (members->items[i] == member)
            members->items[i] = members->items[--members->count];
}

static void drop_open_facets(Arena *arena, const Complex *complex, bool *is_face)
{
    Members waiting = {0};
    for (uint32_t edge = 0; edge < complex->skeleton->edges.count; edge++)
        PUSH(arena, &waiting, edge);
    while (waiting.count > 0) {
        const Members *facets = &complex->at_edges[waiting.items[--waiting.count]];
        if (facets->count != 1)
            continue;
        uint32_t index = facets->items[0];
        const Facet *facet = &complex->facets->items[index];
        is_face[index] = false;
        for (size_t i = 0; i < facet->sides.count; i++) {
            remove_member(&complex->at_edges[facet->sides.items[i] / 2], index);
            PUSH(arena, &waiting, facet->sides.items[i] / 2);
        }
    }
}

/* By facet. A cluster stands at its first facet, and the others are empty. */
static const Cluster *find_clusters(Arena *arena, const Complex *complex, const bool *is_face)
{
    Sets linked = sets_new(arena, complex->facets->count);
    for (size_t edge = 0; edge < complex->skeleton->edges.count; edge++)
        for (size_t i = 1; i < complex->at_edges[edge].count; i++)
            sets_join(&linked, complex->at_edges[edge].items[0], complex->at_edges[edge].items[i]);
    Cluster *clusters = NEW_ARRAY(arena, Cluster, complex->facets->count);
    for (uint32_t i = 0; i < complex->facets->count; i++)
        if (is_face[i])
            PUSH(arena, &clusters[sets_find(&linked, i)].facets, i);
    for (uint32_t edge = 0; edge < complex->skeleton->edges.count; edge++)
        if (complex->at_edges[edge].count > 0)
            PUSH(arena, &clusters[sets_find(&linked, complex->at_edges[edge].items[0])].edges,
                 edge);
    return clusters;
}

typedef enum {
    NO_LID,
    LID_OF_HOLE, /* The surface goes on flat all round it, and a wall leaves each of its edges. */
    LID_OF_BLOCK /* The same, but it is like its neighbours, as the middle one of nine cubes is. */
} Lid;

static Lid lid_of(const Complex *complex, uint32_t index)
{
    const Facet *facet = &complex->facets->items[index];
    bool is_like_neighbours = true;
    for (size_t i = 0; i < facet->sides.count; i++) {
        const Members *beside = &complex->at_edges[facet->sides.items[i] / 2];
        size_t flat = 0;
        for (size_t j = 0; j < beside->count; j++) {
            const Facet *other = &complex->facets->items[beside->items[j]];
            if (other == facet || !facets_lie_flat(facet, other))
                continue;
            flat++;
            is_like_neighbours &= fabs(other->area - facet->area) <= same_area * facet->area;
        }
        if (flat == 0 || flat + 1 == beside->count)
            return NO_LID;
    }
    return is_like_neighbours ? LID_OF_BLOCK : LID_OF_HOLE;
}

static void note_first(const Mark **first, const Mark *mark)
{
    if (!*first || mark < *first)
        *first = mark;
}

static void read_cluster(const Complex *complex, SurfaceSearch *search, const Cluster *cluster,
                         bool *is_face, Solids *solids)
{
    const Members *facets = &cluster->facets;
    const Mark *mark = complex->skeleton->edges.items[cluster->edges.items[0]].mark;
    if (surfaces_find(search, cluster, SURFACE_CREASED, is_face) == SURFACES_ONE)
        return;
    bool is_block = false;
    for (size_t i = 0; i < facets->count && !is_block; i++)
        is_block = lid_of(complex, facets->items[i]) == LID_OF_BLOCK;
    if (is_block)
        note_first(&solids->taken_as_full, mark);
    SurfaceCount count =
        is_block ? SURFACES_NONE : surfaces_find(search, cluster, SURFACE_SIMPLE, is_face);
    if (count == SURFACES_SEVERAL)
        note_first(&solids->ambiguous, mark);
    for (size_t i = 0; i < facets->count && count != SURFACES_ONE; i++)
        is_face[facets->items[i]] =
            count == SURFACES_NONE && lid_of(complex, facets->items[i]) != LID_OF_HOLE;
}

/* The plane of some lines, as far as it is known. */
typedef struct {
    const Mark *first;
    Vec3 origin, along, normal;
    double extent;
} LoosePart;

/* Returns false if the point leaves the plane. */
static bool part_takes(LoosePart *part, Vec3 point)
{
    Vec3 offset = vec3_subtract(point, part->origin);
    part->extent = greater(part->extent, vec3_length(offset));
    if (vec3_length(part->along) == 0)
        part->along = vec3_unit(offset);
    Vec3 normal = vec3_cross(part->along, offset);
    if (vec3_length(part->normal) == 0 && vec3_length(normal) > flatness * part->extent)
        part->normal = vec3_unit(normal);
    return fabs(vec3_dot(offset, part->normal)) <= flatness * part->extent;
}

/* Flat lines without faces, such as a height or a flag, are nothing to tell of. */
static const Mark *first_without_faces(Arena *arena, const Complex *complex)
{
    const Skeleton *skeleton = complex->skeleton;
    Sets linked = sets_new(arena, skeleton->corners.count);
    for (size_t i = 0; i < skeleton->edges.count; i++)
        if (complex->at_edges[i].count == 0)
            sets_join(&linked, skeleton->edges.items[i].ends[0], skeleton->edges.items[i].ends[1]);
    LoosePart *parts = NEW_ARRAY(arena, LoosePart, skeleton->corners.count);
    for (Side side = 0; side < 2 * skeleton->edges.count; side++) {
        if (complex->at_edges[side / 2].count > 0)
            continue;
        Segment line = side_line(skeleton, side);
        LoosePart *part = &parts[sets_find(&linked, side_start(skeleton, side))];
        if (!part->first)
            *part = (LoosePart){line.mark, line.from};
        if (!part_takes(part, line.from))
            return part->first;
    }
    return NULL;
}

static void choose_faces(Arena *arena, Solids *solids)
{
    Facets *facets = &solids->faces;
    Complex complex = {&solids->skeleton, facets,
                       NEW_ARRAY(arena, Members, solids->skeleton.edges.count)};
    bool *is_face = NEW_ARRAY(arena, bool, facets->count);
    for (size_t i = 0; i < facets->count; i++)
        is_face[i] = true;
    list_at_edges(arena, &complex);
    drop_open_facets(arena, &complex, is_face);
    const Cluster *clusters = find_clusters(arena, &complex, is_face);
    SurfaceSearch *search = surface_search_new(arena, &complex);
    for (size_t i = 0; i < facets->count; i++)
        if (clusters[i].edges.count > 0)
            read_cluster(&complex, search, &clusters[i], is_face, solids);
    solids->without_faces = first_without_faces(arena, &complex);
    size_t count = facets->count;
    facets->count = 0;
    for (size_t i = 0; i < count; i++)
        if (is_face[i])
            facets->items[facets->count++] = facets->items[i];
}

Solids solids_of_lines(Arena *arena, const Page *page, const Segments *lines)
{
    Solids solids = {0};
    if (lines->count == 0)
        return solids;
    Arena *scratch = arena_child(arena);
    Segments merged = lines_merged(scratch, page, lines);
    if (merged.count <= MOST_LINES && skeleton_of_lines(arena, &merged, &solids.skeleton) &&
        facets_find(arena, &solids.skeleton, &solids.faces))
        choose_faces(scratch, &solids);
    else
        solids = (Solids){.is_too_tangled = true};
    arena_free(scratch);
    return solids;
}
