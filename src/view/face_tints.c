/* Screens are painted from the back to the front, by their middles. That order is wrong for some
 * pairs, and no order is right for faces that pass through each other. So each screen first loses
 * whatever an earlier one covers of it, which for most is nothing. */
#include "view/face_tints.h"

#include "geometry/keyed.h"
#include "view/guides.h"

/* In the camera's right, up and backward directions. */
static const Vec3 light = {-0.35, 0.8, 0.49};
/* How far from the paper's colour a face is that the light grazes, and what full light takes off.
 */
static const double grazed_tint = 0.19;
static const double tint_range = 0.16;
/* At weight 1. The pieces of one face have an outline of this width, or their seams would show. */
static const double seam_width = 1;

typedef ARRAY(Vec2) Polygon;
typedef ARRAY(Polygon) Polygons;

static Color tint_of(const Scene *scene, const FaceScreen *screen)
{
    const Lens *lens = &scene->lens;
    Vec3 facing = {vec3_dot(screen->normal, lens->right), vec3_dot(screen->normal, lens->up),
                   -vec3_dot(screen->normal, lens->forward)};
    double lit = vec3_dot(facing, light) * (scene_has_light_paper(scene) ? 1 : -1);
    return scene_grey(scene, grazed_tint - tint_range * lit);
}

/* The part of a convex polygon on the inner side (1) or the outer side (-1) of a line. */
static Polygon part_of(Arena *arena, const Polygon *polygon, HalfPage half, double side)
{
    Polygon part = {0};
    for (size_t i = 0; i < polygon->count; i++) {
        Vec2 point = polygon->items[i];
        Vec2 next = polygon->items[(i + 1) % polygon->count];
        double own = side * half_page_clearance(half, point);
        double nexts = side * half_page_clearance(half, next);
        if (own >= 0)
            PUSH(arena, &part, point);
        if ((own >= 0) != (nexts >= 0))
            PUSH(arena, &part, vec2_blend(point, next, own / (own - nexts)));
    }
    return part;
}

/* Whether some of the polygon is plainly on that side. */
static bool reaches_into(const Polygon *polygon, HalfPage half, double side)
{
    static const double unseen = 0.01; /* In units of the page. */
    for (size_t i = 0; i < polygon->count; i++)
        if (side * half_page_clearance(half, polygon->items[i]) > unseen)
            return true;
    return false;
}

/* The nearness of a screen's plane changes evenly over the page. In x and y are its slopes, and in
 * z is its value at the origin. */
static Vec3 nearness_of(const FaceScreen *screen)
{
    const Vec3 *corners = screen->corners.items;
    Vec3 normal = {0};
    for (size_t i = 2; i < screen->corners.count; i++)
        normal = vec3_add(normal, vec3_cross(vec3_subtract(corners[i - 1], corners[0]),
                                             vec3_subtract(corners[i], corners[0])));
    return (Vec3){-normal.x / normal.z, -normal.y / normal.z,
                  vec3_dot(normal, corners[0]) / normal.z};
}

/* Where on the page the plane of `front` is nearer than that of `back`. */
static HalfPage nearer_half(const FaceScreen *front, const FaceScreen *back)
{
    Vec3 lead = vec3_subtract(nearness_of(front), nearness_of(back));
    double slope = vec2_length((Vec2){lead.x, lead.y});
    if (slope <= NEAR_ZERO * fabs(lead.z) || slope == 0)
        return (HalfPage){.offset = lead.z > 0 ? -1 : 1};
    return (HalfPage){{lead.x / slope, lead.y / slope}, -lead.z / slope};
}

/* Adds what is left of the polygon. Returns whether the screen took any of it. */
static bool subtract(Arena *arena, Polygon polygon, const FaceScreen *front, HalfPage nearer,
                     Polygons *left)
{
    size_t before = left->count;
    Polygon rest = polygon;
    for (size_t i = 0; i <= front->border_count; i++) {
        HalfPage half = i == 0 ? nearer : front->borders[i - 1];
        if (!reaches_into(&rest, half, 1)) {
            left->count = before;
            PUSH(arena, left, polygon);
            return false;
        }
        if (reaches_into(&rest, half, -1)) {
            Polygon outside = part_of(arena, &rest, half, -1);
            PUSH(arena, left, outside);
            rest = part_of(arena, &rest, half, 1);
        }
    }
    return true;
}

static bool may_cover(const Lens *lens, const FaceScreen *front, const FaceScreen *back)
{
    if (front->face == back->face || !box_overlaps(front->box, back->box))
        return false;
    for (size_t i = 0; i < front->corners.count; i++)
        if (screen_height(back, lens, front->corners.items[i]) > 0)
            return true;
    return false;
}

/* `is_painted` is by screen. */
static void tint_screen(Arena *arena, const Scene *scene, Screens *screens,
                        const FaceScreen *screen, const bool *is_painted)
{
    Polygon whole = {0};
    for (size_t i = 0; i < screen->corners.count; i++)
        PUSH(arena, &whole, (Vec2){screen->corners.items[i].x, screen->corners.items[i].y});
    Polygons pieces = {0};
    Polygons left = {0};
    PUSH(arena, &pieces, whole);
    bool has_seams = !screen->is_whole_face;
    const ScreenList *near = screens_near(screens, screen);
    for (size_t i = 0; i < near->count && pieces.count > 0; i++) {
        const FaceScreen *front = near->items[i];
        if (!is_painted[front - screens_all(screens).items] ||
            !may_cover(&scene->lens, front, screen))
            continue;
        HalfPage nearer = nearer_half(front, screen);
        left.count = 0;
        for (size_t j = 0; j < pieces.count; j++)
            has_seams |= subtract(arena, pieces.items[j], front, nearer, &left);
        Polygons used = pieces;
        pieces = left;
        left = used;
    }
    Color tint = tint_of(scene, screen);
    for (size_t i = 0; i < pieces.count; i++)
        picture_polygon(scene->picture, pieces.items[i].items, pieces.items[i].count, tint,
                        has_seams ? (Pen){tint, seam_width * scene->ink.weight} : NO_PEN);
}

void scene_tint_faces(Arena *arena, const Scene *scene, Screens *screens)
{
    ScreenSlice all = screens_all(screens);
    KeyedList order = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        const Points *corners = &all.items[i].corners;
        double nearness = 0;
        for (size_t j = 0; j < corners->count; j++)
            nearness += corners->items[j].z / (double)corners->count;
        PUSH(arena, &order, (Keyed){nearness, i});
    }
    keyed_sort(arena, &order);
    bool *is_painted = NEW_ARRAY(arena, bool, all.count);
    for (size_t i = 0; i < order.count; i++) {
        Arena *scratch = arena_child(arena);
        tint_screen(scratch, scene, screens, &all.items[order.items[i].index], is_painted);
        is_painted[order.items[i].index] = true;
        arena_free(scratch);
    }
}
