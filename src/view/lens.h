/* The arithmetic of a camera: from the world, to what it sees, to a frame on the page. */
#ifndef VIEW_LENS_H
#define VIEW_LENS_H

#include "geometry/segment.h"
#include "view/camera.h"

typedef struct {
    Vec3 target;
    Vec3 right, up, forward;
    double distance;
    double near;
    bool has_perspective;
    Vec2 slant;  /* How far a point moves across the view for each step behind the target. */
    double zoom; /* Units of the page for a step at the target. */
    Box frame;
    Vec2 centre;
} Lens;

typedef ARRAY(Vec3) Points;

/* The box around them; the origin if there are none. */
Bounds points_bounds(const Points *points);

/* Takes a camera that camera_settle() returned. */
Lens lens_new(const Camera *camera, Box frame);

/* Chooses what the camera leaves open. If it `fits`, then `points` fill a frame of `size` but for
 * `margin`, centred: exactly so, also in perspective. */
Camera camera_settle(Camera camera, const Points *points, Vec2 size, double margin);

/* x right and y up across the view, and z the depth from the camera. */
static inline Vec3 lens_see(const Lens *lens, Vec3 world)
{
    Vec3 offset = vec3_subtract(world, lens->target);
    double behind = vec3_dot(offset, lens->forward);
    return (Vec3){vec3_dot(offset, lens->right) + behind * lens->slant.x,
                  vec3_dot(offset, lens->up) + behind * lens->slant.y, behind + lens->distance};
}

static inline double lens_zoom_at(const Lens *lens, double depth)
{
    return lens->has_perspective ? lens->zoom * lens->distance / depth : lens->zoom;
}

/* For a point that is not behind the near plane. */
static inline Vec2 lens_place(const Lens *lens, Vec3 seen)
{
    double zoom = lens_zoom_at(lens, seen.z);
    return (Vec2){lens->centre.x + seen.x * zoom, lens->centre.y - seen.y * zoom};
}

/* Returns false for a point behind the near plane. */
bool lens_project(const Lens *lens, Vec3 world, Vec2 *page);

/* Greater is nearer. Unlike depth, it changes evenly along a line on the page. */
static inline double lens_nearness(const Lens *lens, double depth)
{
    return lens->has_perspective ? 1 / depth : -depth;
}

static inline double lens_depth(const Lens *lens, double nearness)
{
    return lens->has_perspective ? 1 / nearness : -nearness;
}

/* The point of the world that lies at that place of the page with that nearness. */
Vec3 lens_unproject(const Lens *lens, Vec2 page, double nearness);

/* A line on the page that remembers its depth. */
typedef struct {
    Vec2 from, to;
    double from_nearness, to_nearness;
    float width;
    Color color;
} Stroke;

/* Sets the ends of `stroke` to the part of a line that is past the near plane and within `reach`
 * of the frame. Returns false when nothing is left. */
bool lens_clip_line(const Lens *lens, Vec3 from, Vec3 to, double reach, Stroke *stroke);
/* The same for a polygon, which is replaced by its points on the page (in x and y). */
void lens_clip_polygon(Arena *arena, const Lens *lens, double reach, Points *polygon);

#endif
