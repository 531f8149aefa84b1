/* A region's outline goes from each named point to the next: straight, or along a curve if only a
 * curve joins them. Two points name what lies between a curve and its chord, or between two curves,
 * and the centre of a circle names its disc. */
#include "label/regions.h"

#include "label/sketch/angle.h"
#include "view/guides.h"

/* For one region after another, and how strongly each colours the paper. */
static const Color tints[] = {0x2C7BE5, 0xF5A400, 0x1FA05A, 0xE0457B};
static const double tint_strength = 0.24;
static const double grey_strengths[] = {0.14, 0.3};

/* Follows the curve that a ray is a chord of, and returns its length as far as `end`; or INFINITY
 * if it does not get there. The points on the way are added to `way`. */
static double follow_curve(Arena *arena, const Ray *start, const Point *end, Points *way)
{
    enum { MOST_CHORDS = 50000 };
    double length = 0;
    for (const Ray *ray = start; ray && way->count < MOST_CHORDS;) {
        length += vec3_distance(ray->from->at, ray->to->at);
        if (ray->to == end)
            return length;
        if (ray->to == start->from)
            break;
        PUSH(arena, way, ray->to->at);
        const Ray *next = NULL;
        double straightest = SMOOTH_COSINE;
        for (size_t i = 0; i < ray->to->rays.count; i++) {
            const Ray *other = ray->to->rays.items[i];
            double cosine = vec3_dot(other->direction, ray->direction);
            if (!ray_is_straight(other) && cosine > straightest) {
                straightest = cosine;
                next = other;
            }
        }
        ray = next;
    }
    return INFINITY;
}

/* Adds the points of the shortest curve between the two, but not of one that starts with the point
 * `avoided`, which may be NULL. */
static void add_curve(Arena *arena, const Point *from, const Point *to, const Vec3 *avoided,
                      Points *outline)
{
    Points best = {0};
    double shortest = INFINITY;
    for (size_t i = 0; i < from->rays.count; i++) {
        const Ray *ray = from->rays.items[i];
        Points way = {0};
        if (ray_is_straight(ray) || (avoided && vec3_equal(*avoided, ray->to->at)))
            continue;
        double length = follow_curve(arena, ray, to, &way);
        if (length < shortest) {
            shortest = length;
            best = way;
        }
    }
    for (size_t i = 0; i < best.count; i++)
        PUSH(arena, outline, best.items[i]);
}

static Points disc_round(const Sketch *sketch, const Point *centre)
{
    Points outline = {0};
    for (size_t i = 0; i < sketch->bows.count && outline.count == 0; i++) {
        const Bow *bow = &sketch->bows.items[i];
        if (bow->centre != centre || bow->degrees < 360 - 2 * SHARPEST_CURVE_TURN)
            continue;
        Vec3 normal = sketch->figure->curves.items[bow->curve - 1].axis;
        Vec3 middle = sketch->figure->curves.items[bow->curve - 1].centre;
        Vec3 first = vec3_subtract(bow->chords.items[0]->segment.from, middle);
        size_t count = (size_t)round((double)bow->chords.count * 360 / bow->degrees);
        for (size_t j = 0; j < count; j++) {
            SineCosine turn = maths_sine_cosine(360 * (double)j / (double)count);
            PUSH(sketch->arena, &outline,
                 vec3_step(vec3_step(middle, first, turn.cosine), vec3_cross(normal, first),
                           turn.sine));
        }
    }
    return outline;
}

static Points outline_through(const Naming *naming, const PointList *points)
{
    Arena *arena = naming->arena;
    if (points->count == 1)
        return disc_round(naming->sketch, points->items[0]);
    Points outline = {0};
    for (size_t i = 0; i < points->count; i++) {
        const Point *from = points->items[i];
        const Point *to = points->items[(i + 1) % points->count];
        Vec3 last = i > 0 ? LAST(&outline) : from->at;
        bool is_way_out = points->count == 2 && i == 0;
        PUSH(arena, &outline, from->at);
        if (from != to && (is_way_out || !points_are_joined(from, to)))
            add_curve(arena, from, to, i > 0 ? &last : NULL, &outline);
    }
    return outline;
}

static bool has_area(const Points *outline)
{
    Vec3 area = {0};
    double length = 0;
    for (size_t i = 2; i < outline->count; i++) {
        Vec3 from = vec3_subtract(outline->items[i - 1], outline->items[0]);
        Vec3 to = vec3_subtract(outline->items[i], outline->items[0]);
        area = vec3_add(area, vec3_cross(from, to));
        length = greater(length, greater(vec3_length(from), vec3_length(to)));
    }
    return vec3_length(area) > PLANE_SLACK * length * length;
}

Regions regions_find(const Naming *naming, Diagnostics *diagnostics)
{
    const Strings *texts = &naming->annotations->shaded;
    Regions regions = {0};
    for (size_t i = 0; i < texts->count; i++) {
        PointList points = naming_find(naming, texts->items[i], diagnostics);
        if (points.count == 0)
            continue;
        Points outline = outline_through(naming, &points);
        if (has_area(&outline))
            PUSH(naming->arena, &regions, outline);
        else
            diagnostics_error(diagnostics, NOWHERE,
                              SAY(MSG_NOT_THAT_PART, texts->items[i],
                                  saying_keep(naming->arena, SAY(MSG_A_REGION))));
    }
    return regions;
}

static Color tint_for(const Scene *scene, size_t index)
{
    if (scene->ink.in_grey)
        return scene_grey(scene, grey_strengths[index % COUNT_OF(grey_strengths)]);
    return color_blend(scene->ink.paper, tints[index % COUNT_OF(tints)], tint_strength);
}

/* The faces of a solid are tinted before its lines are painted, and stay underneath. */
static size_t first_line_of(const Scene *scene)
{
    const Picture *picture = scene->picture;
    size_t first = scene->first_shape;
    while (first < picture->shapes.count && picture->shapes.items[first].kind == SHAPE_POLYGON)
        first++;
    return first;
}

void regions_paint(const Scene *scene, const Regions *regions)
{
    Picture *picture = scene->picture;
    size_t place = first_line_of(scene);
    for (size_t i = 0; i < regions->count; i++) {
        Points outline = {0};
        for (size_t j = 0; j < regions->items[i].count; j++)
            PUSH(picture->arena, &outline, regions->items[i].items[j]);
        lens_clip_polygon(picture->arena, &scene->lens, 0, &outline);
        if (outline.count == 0)
            continue;
        Vec2 *corners = NEW_ARRAY(picture->arena, Vec2, outline.count);
        for (size_t j = 0; j < outline.count; j++)
            corners[j] = (Vec2){outline.items[j].x, outline.items[j].y};
        picture_polygon(picture, corners, outline.count, tint_for(scene, i), NO_PEN);
        Shape tint = LAST(&picture->shapes);
        Shape *shapes = picture->shapes.items;
        memmove(&shapes[place + 1], &shapes[place],
                (picture->shapes.count - 1 - place) * sizeof(Shape));
        shapes[place++] = tint;
    }
}
