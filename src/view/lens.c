/* Projection, fitting and clipping.
 *
 * Fitting in perspective finds the nearest eye whose four side planes still hold every point, and
 * then centres it by iteration; each step is one pass over the points. Lines and polygons are
 * clipped to the near plane before they are projected, and to the frame afterwards, one boundary at
 * a time. */
#include "view/lens.h"

#include "base/maths.h"

static const double usual_near = 0.1;
static const double size_of_nothing = 100; /* Of a drawing that is empty, or one point. */

/* Looking along `up` leaves it no direction on the page; then the top is as if tilted from the
 * front. */
static Lens oriented(const Camera *camera)
{
    Lens lens = {.target = camera->target, .forward = vec3_scale(camera->outward, -1)};
    Vec3 right = vec3_cross(lens.forward, vec3_unit(camera->up));
    if (vec3_length(right) < 1e-9) {
        bool is_upright = fabs(lens.forward.y) > 0.5;
        right =
            vec3_cross(lens.forward, is_upright ? (Vec3){0, 0, lens.forward.y} : (Vec3){0, 1, 0});
    }
    lens.right = vec3_unit(right);
    lens.up = vec3_cross(lens.right, lens.forward);
    lens.has_perspective = camera->projection == PROJECTION_PERSPECTIVE;
    if (camera->projection == PROJECTION_OBLIQUE) {
        SineCosine angle = maths_sine_cosine(camera->angle);
        lens.slant = vec2_scale((Vec2){angle.cosine, angle.sine}, camera->depth_scale);
    }
    return lens;
}

Lens lens_new(const Camera *camera, Box frame)
{
    Lens lens = oriented(camera);
    lens.distance = camera->distance;
    lens.near = camera->near;
    lens.frame = frame;
    lens.centre = box_centre(frame);
    lens.zoom =
        box_height(frame) /
        (lens.has_perspective ? 2 * camera->distance * maths_tan(camera->fov / 2) : camera->height);
    return lens;
}

Bounds points_bounds(const Points *points)
{
    Vec3 first = points->count > 0 ? points->items[0] : (Vec3){0};
    Bounds bounds = {first, first};
    for (size_t i = 1; i < points->count; i++)
        bounds = (Bounds){vec3_lesser(bounds.low, points->items[i]),
                          vec3_greater(bounds.high, points->items[i])};
    return bounds;
}

/* The box around the points as the lens sees them. */
static Bounds extent_of(const Lens *lens, const Points *points)
{
    Vec3 first = points->count > 0 ? lens_see(lens, points->items[0]) : (Vec3){0};
    Bounds extent = {first, first};
    for (size_t i = 1; i < points->count; i++) {
        Vec3 seen = lens_see(lens, points->items[i]);
        extent = (Bounds){vec3_lesser(extent.low, seen), vec3_greater(extent.high, seen)};
    }
    return extent;
}

/* The nearest that the eye can come with two opposite sides of its view, each at `slope` to the
 * axis, still around the points. */
static double nearest_eye(const Lens *lens, const Points *points, bool across_x, double slope)
{
    double one_side = -INFINITY;
    double other_side = -INFINITY;
    for (size_t i = 0; i < points->count; i++) {
        Vec3 seen = lens_see(lens, points->items[i]);
        double across = across_x ? seen.x : seen.y;
        one_side = greater(one_side, across - slope * seen.z);
        other_side = greater(other_side, -across - slope * seen.z);
    }
    return -(one_side + other_side) / (2 * slope);
}

/* Where an eye at depth `eye` sees equal margins on both sides: it is moved between the two points
 * that look outermost, until those stay the same. */
static double centred_eye(const Lens *lens, const Points *points, bool across_x, double eye,
                          double guess)
{
    for (int round = 0; round < 16; round++) {
        Vec2 ends[2] = {{guess, 1}, {guess, 1}}; /* Across, and depth. */
        double slopes[2] = {INFINITY, -INFINITY};
        for (size_t i = 0; i < points->count; i++) {
            Vec3 seen = lens_see(lens, points->items[i]);
            Vec2 point = {across_x ? seen.x : seen.y, seen.z - eye};
            double slope = (point.x - guess) / point.y;
            for (int side = 0; side < 2; side++) {
                if (side ? slope > slopes[side] : slope < slopes[side]) {
                    slopes[side] = slope;
                    ends[side] = point;
                }
            }
        }
        if (fabs(slopes[0] + slopes[1]) < 1e-12)
            break;
        guess = blend(ends[0].x, ends[1].x, ends[0].y / (ends[0].y + ends[1].y));
    }
    return guess;
}

/* Returns where the camera looks, as the lens sees it. `room` is the share of the frame's height
 * that the drawing may take, across and up. */
static Vec3 fit_perspective(Camera *camera, const Lens *lens, const Points *points, Bounds extent,
                            Vec2 room)
{
    Vec3 middle = vec3_blend(extent.low, extent.high, 0.5);
    Vec3 size = vec3_subtract(extent.high, extent.low);
    double slope = maths_tan(camera->fov / 2);
    if (vec3_reach(size) <= 1e-9 * vec3_reach(middle)) {
        camera->distance = greater(size_of_nothing, vec3_reach(middle)) / slope;
        return middle;
    }
    double eye = lesser(nearest_eye(lens, points, true, slope * room.x),
                        nearest_eye(lens, points, false, slope * room.y));
    /* A line that points at the camera would let it come all the way. */
    eye = lesser(eye, extent.low.z - 0.01 * vec3_reach(size));
    camera->distance = middle.z - eye;
    return (Vec3){centred_eye(lens, points, true, eye, middle.x),
                  centred_eye(lens, points, false, eye, middle.y), middle.z};
}

static Vec3 fit_parallel(Camera *camera, Bounds extent, Vec2 room)
{
    Vec3 middle = vec3_blend(extent.low, extent.high, 0.5);
    Vec3 size = vec3_subtract(extent.high, extent.low);
    camera->height = greater(size.x / room.x, size.y / room.y);
    if (camera->height <= 1e-9 * greater(vec3_reach(middle), size.z))
        camera->height = greater(size_of_nothing, size.z);
    camera->distance = size.z + greater(camera->height, 1e-6 * vec3_reach(middle));
    return middle;
}

Camera camera_settle(Camera camera, const Points *points, Vec2 size, double margin)
{
    Lens lens = oriented(&camera);
    Bounds extent = extent_of(&lens, points);
    double gap = INFINITY; /* From the camera to the nearest point. */
    if (camera.fits) {
        margin = lesser(margin, 0.45 * lesser(size.x, size.y));
        Vec2 room = {(size.x - 2 * margin) / size.y, (size.y - 2 * margin) / size.y};
        Vec3 look = lens.has_perspective ? fit_perspective(&camera, &lens, points, extent, room)
                                         : fit_parallel(&camera, extent, room);
        camera.target = vec3_step(camera.target, lens.right, look.x - look.z * lens.slant.x);
        camera.target = vec3_step(camera.target, lens.up, look.y - look.z * lens.slant.y);
        camera.target = vec3_step(camera.target, lens.forward, look.z);
        camera.fits = false;
        gap = camera.distance - (look.z - extent.low.z);
    }
    double reach = greater(vec3_reach(extent.low), vec3_reach(extent.high));
    if (camera.distance == AUTOMATIC)
        camera.distance =
            (reach > 0 ? reach : size_of_nothing) * (1 + 1 / maths_tan(camera.fov / 2));
    if (camera.height == AUTOMATIC)
        camera.height = 2 * camera.distance * maths_tan(camera.fov / 2);
    if (camera.near == AUTOMATIC)
        camera.near = lesser(usual_near, lesser(camera.distance, gap) / 2);
    camera.up = fabs(lens.right.y) < 1e-12 && lens.up.y > 1e-3 ? (Vec3){0, 1, 0} : lens.up;
    return camera;
}

bool lens_project(const Lens *lens, Vec3 world, Vec2 *page)
{
    Vec3 seen = lens_see(lens, world);
    if (seen.z >= lens->near)
        *page = lens_place(lens, seen);
    return seen.z >= lens->near;
}

Vec3 lens_unproject(const Lens *lens, Vec2 page, double nearness)
{
    double depth = lens_depth(lens, nearness);
    double behind = depth - lens->distance;
    Vec2 across = vec2_scale(vec2_subtract(page, lens->centre), 1 / lens_zoom_at(lens, depth));
    Vec3 point = vec3_step(lens->target, lens->forward, behind);
    point = vec3_step(point, lens->right, across.x - behind * lens->slant.x);
    return vec3_step(point, lens->up, -across.y - behind * lens->slant.y);
}

/* One of the planes that bound what is kept: a coordinate, and on which side of `edge` it must be.
 */
typedef struct {
    int axis;
    double edge;
    double side;
} Boundary;

static double *coordinate(Vec3 *point, int axis)
{
    if (axis == 0)
        return &point->x;
    return axis == 1 ? &point->y : &point->z;
}

static double clearance(Boundary boundary, Vec3 point)
{
    return (*coordinate(&point, boundary.axis) - boundary.edge) * boundary.side;
}

/* Measured from the end that is nearer, so that a line a trillion pages long keeps its place. */
static Vec3 crossing(Boundary boundary, Vec3 one, Vec3 other)
{
    double near = clearance(boundary, one);
    double far = clearance(boundary, other);
    Vec3 point = fabs(near) <= fabs(far) ? vec3_blend(one, other, near / (near - far))
                                         : vec3_blend(other, one, far / (far - near));
    *coordinate(&point, boundary.axis) = boundary.edge;
    return point;
}

static bool cut_line(Boundary boundary, Vec3 ends[2])
{
    bool keeps_first = clearance(boundary, ends[0]) >= 0;
    bool keeps_second = clearance(boundary, ends[1]) >= 0;
    if (keeps_first != keeps_second)
        ends[keeps_first] = crossing(boundary, ends[0], ends[1]);
    return keeps_first || keeps_second;
}

static Boundary frame_boundary(Box box, int side)
{
    const double edges[] = {box.left, box.top, box.right, box.bottom};
    return (Boundary){side % 2, edges[side], side < 2 ? 1 : -1};
}

static Vec3 on_page(const Lens *lens, Vec3 seen)
{
    Vec2 page = lens_place(lens, seen);
    return (Vec3){page.x, page.y, lens_nearness(lens, seen.z)};
}

bool lens_clip_line(const Lens *lens, Vec3 from, Vec3 to, double reach, Stroke *stroke)
{
    Vec3 ends[2] = {lens_see(lens, from), lens_see(lens, to)};
    if (lesser(ends[0].z, ends[1].z) < lens->near && !cut_line((Boundary){2, lens->near, 1}, ends))
        return false;
    ends[0] = on_page(lens, ends[0]);
    ends[1] = on_page(lens, ends[1]);
    Box box = box_grow(lens->frame, reach);
    bool is_inside = box_contains(box, (Vec2){ends[0].x, ends[0].y}) &&
                     box_contains(box, (Vec2){ends[1].x, ends[1].y});
    for (int side = 0; side < 4 && !is_inside; side++)
        if (!cut_line(frame_boundary(box, side), ends))
            return false;
    stroke->from = (Vec2){ends[0].x, ends[0].y};
    stroke->to = (Vec2){ends[1].x, ends[1].y};
    stroke->from_nearness = ends[0].z;
    stroke->to_nearness = ends[1].z;
    return true;
}

/* One step of Sutherland and Hodgman's clipping. */
static void cut_polygon(Arena *arena, Boundary boundary, Points *polygon)
{
    Points kept = {0};
    for (size_t i = 0; i < polygon->count; i++) {
        Vec3 point = polygon->items[i];
        Vec3 next = polygon->items[(i + 1) % polygon->count];
        if (clearance(boundary, point) >= 0)
            PUSH(arena, &kept, point);
        if ((clearance(boundary, point) >= 0) != (clearance(boundary, next) >= 0))
            PUSH(arena, &kept, crossing(boundary, point, next));
    }
    arena_release(polygon->items);
    *polygon = kept;
}

void lens_clip_polygon(Arena *arena, const Lens *lens, double reach, Points *polygon)
{
    for (size_t i = 0; i < polygon->count; i++)
        polygon->items[i] = lens_see(lens, polygon->items[i]);
    cut_polygon(arena, (Boundary){2, lens->near, 1}, polygon);
    for (size_t i = 0; i < polygon->count; i++)
        polygon->items[i] = on_page(lens, polygon->items[i]);
    for (int side = 0; side < 4; side++)
        cut_polygon(arena, frame_boundary(box_grow(lens->frame, reach), side), polygon);
}
