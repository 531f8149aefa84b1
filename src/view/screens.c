/* A convex screen hides one stretch of a stroke: where it is inside each border, and behind the
 * plane. Each of those is a linear condition on the share along the page, also in perspective, so
 * the stretch is exact. A tree of the screens finds those that a stroke may meet. */
#include "view/screens.h"

#include "solids/plates.h"

/* Of the frame's size. A screen reaches so far beyond its border, so that a line which lies exactly
 * behind the seam of two is hidden. */
static const double overlap_share = 1e-6;
/* Of the frame's size. A shorter part of a stroke, hidden or not, comes from that overlap. */
static const double shortest_part_share = 2e-4;
/* Of the frame's size: how far outside the frame screens are kept, for the ends of wide lines. */
static const double surround_share = 0.25;

struct Screens {
    Visitor visitor;
    Arena *arena;
    const Lens *lens;
    double overlap, shortest_part;
    ARRAY(FaceScreen) list;
    Segments spines; /* By screen, a line that all of it is near to. */
    double *reaches; /* By screen, how near. */
    const SegmentTree *tree;
    size_t *last_met; /* By screen, the last walk that met it. */
    size_t walks;
    ScreenList near;
    Stretches hidden;
};

static Vec2 on_page(Vec3 corner)
{
    return (Vec2){corner.x, corner.y};
}

static Vec3 toward_eye(const Lens *lens, Vec3 point)
{
    if (lens->has_perspective)
        return vec3_subtract(vec3_step(lens->target, lens->forward, -lens->distance), point);
    return vec3_subtract(vec3_step(vec3_scale(lens->right, lens->slant.x), lens->up, lens->slant.y),
                         lens->forward);
}

/* Returns false if the screen is too thin to hide anything. */
static bool find_borders(const Screens *screens, FaceScreen *screen)
{
    const Points *corners = &screen->corners;
    double twice_area = 0;
    screen->box = box_empty();
    for (size_t i = 0; i < corners->count; i++) {
        Vec2 origin = on_page(corners->items[0]);
        twice_area +=
            vec2_cross(vec2_subtract(on_page(corners->items[i]), origin),
                       vec2_subtract(on_page(corners->items[(i + 1) % corners->count]), origin));
        screen->box = box_include(screen->box, on_page(corners->items[i]));
    }
    if (corners->count == 0 ||
        fabs(twice_area) <= screens->overlap * (box_width(screen->box) + box_height(screen->box)))
        return false;
    screen->borders = NEW_ARRAY(screens->arena, HalfPage, corners->count);
    for (size_t i = 0; i < corners->count; i++) {
        Vec2 from = on_page(corners->items[i]);
        Vec2 along = vec2_subtract(on_page(corners->items[(i + 1) % corners->count]), from);
        Vec2 inward = vec2_scale(vec2_perpendicular(vec2_unit(along)), twice_area > 0 ? 1 : -1);
        if (vec2_length(along) > screens->overlap)
            screen->borders[screen->border_count++] = (HalfPage){inward, vec2_dot(inward, from)};
    }
    return true;
}

static void add_face(Screens *screens, const Skeleton *skeleton, const Facet *face, Plates *plates)
{
    const Lens *lens = screens->lens;
    bool faces_eye = vec3_dot(face->normal, toward_eye(lens, face->centre)) > 0;
    plates->count = 0;
    facet_add_plates(screens->arena, skeleton, face, plates);
    for (size_t i = 0; i < plates->count; i++) {
        const PlateCorners *plate = &plates->items[i];
        FaceScreen screen = {face,
                             vec3_scale(face->normal, faces_eye ? 1 : -1),
                             facet_tolerance(skeleton, face),
                             plates->count == 1,
                             {plate->items, plate->count, plate->capacity}};
        lens_clip_polygon(screens->arena, lens,
                          surround_share * (box_width(lens->frame) + box_height(lens->frame)),
                          &screen.corners);
        if (find_borders(screens, &screen))
            PUSH(screens->arena, &screens->list, screen);
    }
}

static Vec3 farthest_corner(const FaceScreen *screen, const Segment *from, double *distance)
{
    Vec3 farthest = from->from;
    *distance = 0;
    for (size_t i = 0; i < screen->corners.count; i++) {
        Vec3 corner = {screen->corners.items[i].x, screen->corners.items[i].y, 0};
        double own = segment_distance(from, corner);
        if (own > *distance) {
            *distance = own;
            farthest = corner;
        }
    }
    return farthest;
}

static void plant_tree(Screens *screens)
{
    screens->reaches = NEW_ARRAY(screens->arena, double, screens->list.count);
    screens->last_met = NEW_ARRAY(screens->arena, size_t, screens->list.count);
    screens->spines = segments_with_room(screens->arena, screens->list.count);
    for (size_t i = 0; i < screens->list.count; i++) {
        const FaceScreen *screen = &screens->list.items[i];
        double *reach = &screens->reaches[i];
        Segment spine =
            segment_at_point((Vec3){screen->corners.items[0].x, screen->corners.items[0].y, 0});
        spine = segment_at_point(farthest_corner(screen, &spine, reach));
        spine.to = farthest_corner(screen, &spine, reach);
        farthest_corner(screen, &spine, reach);
        PUSH(screens->arena, &screens->spines, spine);
    }
    screens->tree = segment_tree_with_reaches(screens->arena, &screens->spines, screens->reaches);
}

static bool note_screen(Visitor *visitor, const Segment *spine)
{
    Screens *screens = (Screens *)visitor;
    ptrdiff_t index = spine - screens->spines.items;
    if (screens->last_met[index] != screens->walks)
        PUSH(screens->arena, &screens->near, &screens->list.items[index]);
    screens->last_met[index] = screens->walks;
    return true;
}

Screens *screens_new(Arena *arena, const Solids *solids, const Lens *lens)
{
    double size = greater(box_width(lens->frame), box_height(lens->frame));
    Screens *screens = NEW(arena, Screens);
    *screens =
        (Screens){{note_screen}, arena, lens, overlap_share * size, shortest_part_share * size};
    Plates plates = {0};
    for (size_t i = 0; i < solids->faces.count; i++)
        add_face(screens, &solids->skeleton, &solids->faces.items[i], &plates);
    plant_tree(screens);
    return screens;
}

ScreenSlice screens_all(const Screens *screens)
{
    return (ScreenSlice)SLICE_OF(&screens->list);
}

static const ScreenList *screens_along(Screens *screens, const Segment *path, double reach)
{
    arena_tick_lightly(screens->arena);
    screens->near.count = 0;
    screens->walks++;
    segment_tree_walk(screens->tree, path, reach + screens->overlap, &screens->visitor);
    return &screens->near;
}

const ScreenList *screens_near(Screens *screens, const FaceScreen *screen)
{
    ptrdiff_t index = screen - screens->list.items;
    return screens_along(screens, &screens->spines.items[index], screens->reaches[index]);
}

static double height_in_world(const FaceScreen *screen, Vec3 point)
{
    double height = vec3_dot(vec3_subtract(point, screen->face->centre), screen->normal);
    return fabs(height) <= screen->tolerance ? 0 : height;
}

double screen_height(const FaceScreen *screen, const Lens *lens, Vec3 point)
{
    return height_in_world(screen, lens_unproject(lens, on_page(point), point.z));
}

/* In perspective, it is a height over the depth that changes evenly along the page. */
static Stretch hidden_by(const Screens *screens, const FaceScreen *screen, const Stroke *stroke,
                         const Segment *world)
{
    bool has_perspective = screens->lens->has_perspective;
    double from =
        height_in_world(screen, world->from) * (has_perspective ? stroke->from_nearness : 1);
    double to = height_in_world(screen, world->to) * (has_perspective ? stroke->to_nearness : 1);
    if (from >= 0 && to >= 0)
        return NO_STRETCH;
    Stretch stretch = stretch_between((Stretch){0, 1}, from, to - from, -INFINITY, 0);
    for (size_t i = 0; i < screen->border_count && !stretch_is_empty(stretch); i++) {
        double start = half_page_clearance(screen->borders[i], stroke->from) + screens->overlap;
        double end = half_page_clearance(screen->borders[i], stroke->to) + screens->overlap;
        if (start < 0 || end < 0)
            stretch = stretch_between(stretch, start, end - start, 0, INFINITY);
    }
    return stretch;
}

const Stretches *screens_hide(Screens *screens, const Stroke *stroke)
{
    const Segment page = {{stroke->from.x, stroke->from.y, 0}, {stroke->to.x, stroke->to.y, 0}};
    const Segment world = {lens_unproject(screens->lens, stroke->from, stroke->from_nearness),
                           lens_unproject(screens->lens, stroke->to, stroke->to_nearness)};
    const ScreenList *near = screens_along(screens, &page, 0);
    Stretches *hidden = &screens->hidden;
    hidden->count = 0;
    for (size_t i = 0; i < near->count; i++) {
        Stretch stretch = hidden_by(screens, near->items[i], stroke, &world);
        if (stretch.start < stretch.end)
            PUSH(screens->arena, hidden, stretch);
    }
    static const double largest_crumb = 0.25; /* Of a stroke that is itself tiny. */
    double crumb =
        lesser(screens->shortest_part / greater(segment_length(&page), NEAR_ZERO), largest_crumb);
    stretches_join(hidden, crumb);
    size_t count = hidden->count;
    hidden->count = 0;
    for (size_t i = 0; i < count; i++) {
        Stretch stretch = hidden->items[i];
        if (stretch.end - stretch.start >= crumb)
            hidden->items[hidden->count++] = (Stretch){stretch.start < crumb ? 0 : stretch.start,
                                                       stretch.end > 1 - crumb ? 1 : stretch.end};
    }
    return hidden;
}
