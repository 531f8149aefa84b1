/* The lines at a point part each plane that two of them lie in. Always taking the next line round
 * from there walks along a border, which encloses a region if it goes anticlockwise. A flat figure
 * has one plane and a solid several, and nothing else tells them apart. Each border is walked once.
 */
#include "label/sketch/corners.h"

#include "geometry/keyed.h"

/* Where more lines meet, as at the tip of a cone, each is paired only with so many later ones. */
enum { MOST_RAYS_PAIRED = 16 };

typedef struct {
    Vec3 normal;
    bool encloses;
    bool has_crossing;
} Border;

typedef ARRAY(const Border *) Borders;

/* The part of a plane that lies anticlockwise from one ray, up to the next. */
typedef struct {
    Angle angle;
    const Ray *arms[2];
    const Border *border;
    const Border *beyond; /* On the other side of its first arm. */
} Sector;

typedef struct {
    const Sketch *sketch;
    Borders *borders;    /* For each ray, those that it is part of: one in each plane. */
    bool *parts_regions; /* For each ray, whether it has another border on its other side. */
    ARRAY(Sector) sectors;
} Survey;

static bool lies_in_plane(const Ray *ray, Vec3 normal)
{
    return fabs(vec3_dot(ray->direction, normal)) < PLANE_SLACK;
}

/* Anticlockwise, above 0 and up to 360. */
static double degrees_round(const Ray *from, const Ray *to, Vec3 normal)
{
    double degrees = maths_arctan2(vec3_dot(vec3_cross(from->direction, to->direction), normal),
                                   vec3_dot(from->direction, to->direction));
    return degrees > 0 && from != to ? degrees : degrees + 360;
}

/* The next ray anticlockwise round the point that it leaves; itself, if there is no other. */
static const Ray *next_round(const Ray *ray, Vec3 normal)
{
    const Ray *next = ray;
    double least = 360;
    for (size_t i = 0; i < ray->from->rays.count; i++) {
        const Ray *other = ray->from->rays.items[i];
        double degrees = lies_in_plane(other, normal) ? degrees_round(ray, other, normal) : 360;
        if (degrees < least) {
            least = degrees;
            next = other;
        }
    }
    return next;
}

static const Border *known_border(const Survey *survey, const Ray *ray, Vec3 normal)
{
    const Borders *known = &survey->borders[ray->index];
    for (size_t i = 0; i < known->count; i++)
        if (vec3_dot(known->items[i]->normal, normal) > PARALLEL_COSINE)
            return known->items[i];
    return NULL;
}

/* The border of what lies on the ray's left. */
static const Border *border_of(Survey *survey, const Ray *start, Vec3 normal)
{
    const Sketch *sketch = survey->sketch;
    const Border *known = known_border(survey, start, normal);
    if (known)
        return known;
    Border *border = NEW(sketch->arena, Border);
    border->normal = normal;
    double area = 0;
    double length = 0;
    for (const Ray *ray = start; !known_border(survey, ray, normal);
         ray = next_round(ray->back, vec3_scale(normal, -1))) {
        PUSH(sketch->arena, &survey->borders[ray->index], border);
        area += vec3_dot(normal, vec3_cross(vec3_subtract(ray->from->at, start->from->at),
                                            vec3_subtract(ray->to->at, start->from->at))) /
                2;
        length += vec3_distance(ray->from->at, ray->to->at);
        border->has_crossing |= ray->to->kind == POINT_CROSSING;
        arena_tick_lightly(sketch->arena);
    }
    border->encloses = area > ROUNDOFF * length * length;
    return border;
}

static void add_sectors(Survey *survey, const Point *point, Vec3 normal)
{
    for (size_t i = 0; i < point->rays.count; i++) {
        const Ray *ray = point->rays.items[i];
        if (!lies_in_plane(ray, normal))
            continue;
        const Ray *next = next_round(ray, normal);
        Sector sector = {
            {point, ray->direction, vec3_unit(vec3_cross(normal, ray->direction)),
             degrees_round(ray, next, normal),
             lesser(segment_length(&ray->line->segment), segment_length(&next->line->segment)),
             greater(ray->time, next->time)},
            {ray, next},
            border_of(survey, ray, normal),
            border_of(survey, ray->back, normal)};
        if (sector.border != sector.beyond)
            survey->parts_regions[ray->index] = survey->parts_regions[ray->back->index] = true;
        if (ray_is_straight(ray) && ray_is_straight(next) &&
            fabs(remainder(sector.angle.degrees, 180)) >= LEAST_ANGLE)
            PUSH(survey->sketch->arena, &survey->sectors, sector);
    }
}

static void survey_point(Survey *survey, const Point *point)
{
    ARRAY(Vec3) normals = {0};
    const Ray *const *rays = point->rays.items;
    for (size_t i = 0; i < point->rays.count; i++) {
        for (size_t j = i + 1; j < point->rays.count && j <= i + MOST_RAYS_PAIRED; j++) {
            Vec3 normal = vec3_cross(rays[i]->direction, rays[j]->direction);
            bool is_new = vec3_length(normal) > maths_sin(LEAST_ANGLE);
            for (size_t k = 0; k < normals.count && is_new; k++)
                is_new = !lies_in_plane(rays[i], normals.items[k]) ||
                         !lies_in_plane(rays[j], normals.items[k]);
            if (!is_new)
                continue;
            /* All the points of a plane must agree on which way round is anticlockwise. */
            normal =
                vec3_scale(vec3_unit(normal), vec3_dot(normal, UNLIKELY_DIRECTION) < 0 ? -1 : 1);
            PUSH(survey->sketch->arena, &normals, normal);
            add_sectors(survey, point, normal);
            arena_tick_lightly(survey->sketch->arena);
        }
    }
    arena_release(normals.items);
}

/* Where two shapes overlap, the corner of one is not also an inward corner of the other. */
static bool is_usual(const Survey *survey, const Sector *sector)
{
    bool has_loose_arm = !survey->parts_regions[sector->arms[0]->index] ||
                         !survey->parts_regions[sector->arms[1]->index];
    if (sector->angle.point->kind != POINT_VERTEX)
        return false;
    if (sector->angle.degrees < 180)
        return sector->border->encloses || has_loose_arm;
    return sector->border->encloses && !has_loose_arm &&
           !(sector->beyond->encloses && sector->border->has_crossing);
}

Angles sketch_corners(const Sketch *sketch)
{
    Arena *arena = sketch->arena;
    Survey survey = {sketch, NEW_ARRAY(arena, Borders, sketch->ray_count),
                     NEW_ARRAY(arena, bool, sketch->ray_count)};
    ARRAY_START(arena, &survey.sectors);
    for (size_t i = 0; i < sketch->points.count; i++)
        if (sketch->points.items[i]->kind >= POINT_CROSSING)
            survey_point(&survey, sketch->points.items[i]);
    KeyedList order = {0};
    for (uint32_t i = 0; i < survey.sectors.count; i++)
        PUSH(arena, &order, (Keyed){survey.sectors.items[i].angle.time, i});
    keyed_sort(arena, &order);
    Angles corners = {0};
    for (size_t i = 0; i < order.count; i++) {
        const Sector *sector = &survey.sectors.items[order.items[i].index];
        PUSH(arena, &corners, sector->angle);
        LAST(&corners).is_usual = is_usual(&survey, sector);
    }
    return corners;
}
