/* Gives each tube a closed surface: a loop of vertices around each of its points, bands of
 * triangles between the loops, and a cap on each end. At a bend the loop lies in the plane that
 * halves the angle, as in a mitred pipe, and the loops are carried along without twisting. The flat
 * sides, not the edges, are at the tube's radius, and one of them faces down, so a flat drawing has
 * its true thickness and sticks to the bed.
 *
 * Readers of STL join triangles by their coordinates, so no two vertices may be the same. All are
 * rounded to a grid that a 32-bit number can hold, and one that falls on another moves a cell
 * aside. It takes linear time. */
#include "model/mesh.h"

#include "geometry/point_index.h"

enum { DISC_SIDES_FACTOR = 4 }; /* A disc is much wider than a tube. */

/* Of a segment's length or the radius, whichever is less: the band in which colours blend. It is
 * within what the mitres leave of a segment. */
static const double color_band = 0.08;
/* The grid is a thousandth of a millimetre, or finer if the thinnest radius would have fewer cells
 * than this, */
static const double least_cells_in_radius = 200;
/* but never so fine that the model would be more cells across than this. */
static const double most_cells_across = 4e6;

/* Three unit vectors at right angles. Loops run from `up` to `side`. */
typedef struct {
    Vec3 along, up, side;
} Frame;

typedef struct {
    Arena *arena;
    Mesh *mesh;
    uint32_t sides;
    const SineCosine *corners; /* Of a loop whose flat sides are 1 from its centre. */
} Mesher;

static Mesher mesher_new(Arena *arena, Mesh *mesh, uint32_t sides)
{
    SineCosine *corners = NEW_ARRAY(arena, SineCosine, sides);
    double flat = maths_cos(180.0 / sides);
    for (uint32_t i = 0; i < sides; i++) {
        SineCosine corner = maths_sine_cosine(360.0 * (i + 0.5) / sides);
        corners[i] = (SineCosine){corner.sine / flat, corner.cosine / flat};
    }
    return (Mesher){arena, mesh, sides, corners};
}

static Frame frame_with_up(Vec3 along, Vec3 up)
{
    up = vec3_unit(vec3_step(up, along, -vec3_dot(up, along)));
    return (Frame){along, up, vec3_cross(along, up)};
}

static Frame frame_along(Vec3 along)
{
    return frame_with_up(along, fabs(along.z) < 0.99 ? (Vec3){0, 0, 1} : (Vec3){1, 0, 0});
}

/* The frame after a bend, by reflection in the plane of the mitre. */
static Frame frame_bent(const Frame *frame, Vec3 along)
{
    Vec3 mitre = vec3_unit(vec3_add(frame->along, along));
    return frame_with_up(along, vec3_step(frame->up, mitre, -2 * vec3_dot(frame->up, mitre)));
}

static uint32_t add_vertex(const Mesher *mesher, Vec3 at, Color color)
{
    PUSH(mesher->arena, &mesher->mesh->vertices, (Vertex){at, color});
    return (uint32_t)mesher->mesh->vertices.count - 1;
}

/* A loop around `centre`, in the plane that halves the angle between the frame and the direction
 * `other`. Returns its first vertex. */
static uint32_t add_loop(const Mesher *mesher, const Frame *frame, Vec3 other, Vertex centre,
                         double radius)
{
    uint32_t first = (uint32_t)mesher->mesh->vertices.count;
    Vec3 mitre = vec3_add(frame->along, other);
    for (uint32_t i = 0; i < mesher->sides; i++) {
        Vec3 out = vec3_step(vec3_scale(frame->up, mesher->corners[i].cosine), frame->side,
                             mesher->corners[i].sine);
        out = vec3_step(out, frame->along, -vec3_dot(out, mitre) / vec3_dot(frame->along, mitre));
        add_vertex(mesher, vec3_step(centre.at, out, radius), centre.color);
    }
    return first;
}

/* Vertex i of the loop behind is joined to vertex i + `shift` of the loop ahead. */
static void add_band(const Mesher *mesher, uint32_t behind, uint32_t ahead, uint32_t shift)
{
    uint32_t sides = mesher->sides;
    for (uint32_t i = 0; i < sides; i++) {
        uint32_t back[] = {behind + i, behind + (i + 1) % sides};
        uint32_t front[] = {ahead + (i + shift) % sides, ahead + (i + 1 + shift) % sides};
        PUSH(mesher->arena, &mesher->mesh->triangles, (Triangle){{back[0], back[1], front[1]}});
        PUSH(mesher->arena, &mesher->mesh->triangles, (Triangle){{back[0], front[1], front[0]}});
    }
}

typedef struct {
    uint32_t loop; /* That it closes. */
    Vertex centre;
    double radius;
    bool is_ahead; /* It closes the tube's last end. */
    bool is_round;
} EndCap;

static void add_cap(const Mesher *mesher, const Frame *frame, EndCap cap)
{
    Vec3 outward = vec3_scale(frame->along, cap.is_ahead ? 1 : -1);
    for (uint32_t i = 1; cap.is_round && i < mesher->sides / 4; i++) {
        SineCosine latitude = maths_sine_cosine(360.0 * i / mesher->sides);
        Vertex centre = {vec3_step(cap.centre.at, outward, cap.radius * latitude.sine),
                         cap.centre.color};
        uint32_t loop = add_loop(mesher, frame, frame->along, centre, cap.radius * latitude.cosine);
        add_band(mesher, cap.is_ahead ? cap.loop : loop, cap.is_ahead ? loop : cap.loop, 0);
        cap.loop = loop;
    }
    uint32_t tip = add_vertex(
        mesher, vec3_step(cap.centre.at, outward, cap.is_round ? cap.radius : 0), cap.centre.color);
    for (uint32_t i = 0; i < mesher->sides; i++) {
        uint32_t one = cap.loop + i;
        uint32_t next = cap.loop + (i + 1) % mesher->sides;
        PUSH(mesher->arena, &mesher->mesh->triangles,
             cap.is_ahead ? (Triangle){{one, next, tip}} : (Triangle){{next, one, tip}});
    }
}

static Vec3 segment_along(const Tube *tube, size_t index)
{
    return vec3_unit(vec3_subtract(tube->points[index + 1].at, tube->points[index].at));
}

/* Of the segment that ends at a point. An open tube's first point has the colour of the next. */
static Color color_before(const Tube *tube, size_t index)
{
    size_t before_first = tube->kind == TUBE_RING ? tube->count - 2 : 0;
    return tube->points[index > 0 ? index - 1 : before_first].rod->color;
}

static bool changes_color(const Tube *tube, size_t index)
{
    return index + 1 < tube->count && color_before(tube, index) != tube->points[index].rod->color;
}

/* A ring that is not flat comes back turned about itself. This is by how many sides. */
static uint32_t ring_shift(const Mesher *mesher, const Frame *first, const Frame *again)
{
    double degrees =
        maths_arctan2(vec3_dot(again->up, first->side), vec3_dot(again->up, first->up));
    return (uint32_t)round((degrees + 360) * mesher->sides / 360) % mesher->sides;
}

/* For every kind. A ball is a tube of no length, and a disc is a short one with flat ends. */
static void add_tube(const Mesher *mesher, const Tube *tube)
{
    const TubePoint *points = tube->points;
    size_t last = tube->count - 1;
    bool is_ring = tube->kind == TUBE_RING;
    bool is_ball = tube->kind == TUBE_BALL;
    Frame first_frame = frame_along(is_ball ? (Vec3){1, 0, 0} : segment_along(tube, 0));
    Frame frame = first_frame;
    Vec3 before = is_ring ? segment_along(tube, last - 1) : frame.along;
    Vertex start = {points[0].at, color_before(tube, 0)};
    uint32_t first_loop = add_loop(mesher, &frame, before, start, tube->radius);
    uint32_t loop = first_loop;
    for (size_t i = 0; i < last; i++) {
        Color color = points[i].rod->color;
        if (changes_color(tube, i)) {
            double length = lesser(vec3_distance(points[i].at, points[i + 1].at), tube->radius);
            Vertex centre = {vec3_step(points[i].at, frame.along, color_band * length), color};
            uint32_t colored = add_loop(mesher, &frame, before, centre, tube->radius);
            add_band(mesher, loop, colored, 0);
            loop = colored;
        }
        if (is_ring && i + 1 == last) {
            Frame again = frame_bent(&frame, first_frame.along);
            add_band(mesher, loop, first_loop, ring_shift(mesher, &first_frame, &again));
            return;
        }
        Vec3 after = i + 1 < last ? segment_along(tube, i + 1) : frame.along;
        uint32_t next =
            add_loop(mesher, &frame, after, (Vertex){points[i + 1].at, color}, tube->radius);
        add_band(mesher, loop, next, 0);
        loop = next;
        before = frame.along;
        frame = frame_bent(&frame, after);
    }
    Vertex end = {points[last].at, color_before(tube, last)};
    add_cap(mesher, &first_frame,
            (EndCap){first_loop, start, tube->radius, false, is_ball || tube->is_round[0]});
    add_cap(mesher, &frame, (EndCap){loop, end, tube->radius, true, is_ball || tube->is_round[1]});
}

uint64_t mesh_triangle_count(const Tubes *tubes, uint32_t sides)
{
    uint64_t count = 0;
    for (const Tube *tube = tubes->list.items; tube && tube < tubes->list.items + tubes->list.count;
         tube++) {
        uint64_t round_ends =
            tube->kind == TUBE_BALL ? 2 : (uint64_t)tube->is_round[0] + tube->is_round[1];
        uint64_t bands = tube->count - 1 + round_ends * (sides / 4 - 1);
        for (size_t i = 0; i < tube->count; i++)
            bands += changes_color(tube, i);
        uint64_t for_each_side = 2 * bands + (tube->kind == TUBE_RING ? 0 : 2);
        count += for_each_side * sides * (tube->kind == TUBE_DISC ? DISC_SIDES_FACTOR : 1);
    }
    return count;
}

static int decimals_for(const Rods *rods)
{
    int decimals = 3;
    while (rods->least_radius * maths_power(10, decimals) < least_cells_in_radius)
        decimals++;
    while (rods->size * maths_power(10, decimals) > most_cells_across)
        decimals--;
    return decimals;
}

static void move_onto_grid(Arena *arena, Mesh *mesh)
{
    Vertex *vertices = mesh->vertices.items;
    Vec3 low = {INFINITY, INFINITY, INFINITY};
    for (size_t i = 0; i < mesh->vertices.count; i++)
        low = vec3_lesser(low, vertices[i].at);
    double cell = maths_power(10, -mesh->decimals);
    PointIndex index = point_index_new(arena, cell, mesh->vertices.count);
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        Vec3 wanted = vec3_subtract(vertices[i].at, low);
        /* The cells that are tried fill a growing square, so that many vertices at one place, such
         * as the flat ends of rays, all stay near it. */
        for (uint32_t tried = 0; point_index_add(&index, wanted) != i; tried++) {
            uint32_t side = (uint32_t)sqrt(tried + 1);
            uint32_t rest = tried + 1 - side * side;
            Vec3 aside = rest <= side ? (Vec3){side, rest, 0} : (Vec3){2 * side - rest, side, 0};
            wanted = vec3_step(vec3_subtract(vertices[i].at, low), aside, cell);
            arena_tick_lightly(arena);
        }
        vertices[i].at = vec3_scale(index.rounded.items[i], cell);
    }
}

Mesh mesh_of_tubes(Arena *arena, const Rods *rods, const Tubes *tubes, uint32_t sides)
{
    Mesh mesh = {.decimals = decimals_for(rods)};
    ARRAY_RESERVE(arena, &mesh.triangles, mesh_triangle_count(tubes, sides));
    Mesher of_tubes = mesher_new(arena, &mesh, sides);
    Mesher of_discs = mesher_new(arena, &mesh, DISC_SIDES_FACTOR * sides);
    for (size_t i = 0; i < tubes->list.count; i++) {
        const Tube *tube = &tubes->list.items[i];
        add_tube(tube->kind == TUBE_DISC ? &of_discs : &of_tubes, tube);
        arena_tick_lightly(arena);
    }
    move_onto_grid(arena, &mesh);
    return mesh;
}
