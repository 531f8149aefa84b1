/* Wires that follow each other are joined into paths, which are simplified by the method of Douglas
 * and Peucker. A line that was already drawn is dropped. The tolerance is doubled until the result
 * is small enough; when that would spoil curves, only a share of the lines is kept, evenly through
 * the drawing. Each attempt costs about n log n. */
#include "grade/wireframe.h"

#include "base/map.h"
#include "geometry/segment.h"
#include "grade/packing.h"
#include "repair/hash_set.h"

#include <string.h>

enum {
    RADIUS = 200,        /* The page shows a unit as less than a pixel. */
    LONGEST_PATH = 1024, /* In points. It bounds the depth and the worst case of simplifying. */
    /* When lines are thinned, they are kept or dropped so many at a time, so curves stay curves. */
    LINES_IN_RUN = 24,
    /* No more lines than this can be packed into each character, however regular they are. */
    MOST_LINES_PER_CHARACTER = 2,
};

/* In units. At the coarsest, a circle as large as the solid still has 18 sides. */
static const double finest_tolerance = 0.75;
static const double coarsest_tolerance = 3;

typedef struct {
    Arena *arena;
    double tolerance;
    ARRAY(Vec3) path;
    Color color; /* Of `path`. */
    HashSet drawn;
    Wires lines;
} Simplifier;

static uint64_t hash_point(Vec3 point)
{
    return hash_mix((uint64_t)(((point.x + 512) * 1024 + point.y + 512) * 1024 + point.z + 512));
}

static Vec3 rounded(Vec3 point)
{
    return (Vec3){round(point.x), round(point.y), round(point.z)};
}

static void simplify(Simplifier *simplifier, size_t first, size_t last)
{
    const Vec3 *points = simplifier->path.items;
    Segment chord = {points[first], points[last]};
    size_t farthest = first;
    double distance = simplifier->tolerance;
    for (size_t i = first + 1; i < last; i++) {
        double own = segment_distance(&chord, points[i]);
        farthest = own > distance ? i : farthest;
        distance = greater(own, distance);
    }
    if (farthest > first) {
        simplify(simplifier, first, farthest);
        simplify(simplifier, farthest, last);
        return;
    }
    Wire line = {rounded(chord.from), rounded(chord.to), simplifier->color};
    uint64_t hash = hash_mix(hash_point(line.from) + hash_point(line.to) + line.color);
    if (hash_set_add(simplifier->arena, &simplifier->drawn, hash))
        PUSH(simplifier->arena, &simplifier->lines, line);
}

static void end_path(Simplifier *simplifier)
{
    if (simplifier->path.count > 0)
        simplify(simplifier, 0, simplifier->path.count - 1);
    simplifier->path.count = 0;
}

static Wires simplified(Arena *arena, const Wires *wires, Vec3 centre, double scale,
                        double tolerance)
{
    Simplifier simplifier = {arena, tolerance};
    for (size_t i = 0; i < wires->count; i++) {
        const Wire *wire = &wires->items[i];
        arena_tick_lightly(arena);
        if (i == 0 || simplifier.path.count == LONGEST_PATH || wire->color != simplifier.color ||
            !vec3_equal(wire->from, wires->items[i - 1].to)) {
            end_path(&simplifier);
            simplifier.color = wire->color;
            PUSH(arena, &simplifier.path, vec3_scale(vec3_subtract(wire->from, centre), scale));
        }
        PUSH(arena, &simplifier.path, vec3_scale(vec3_subtract(wire->to, centre), scale));
    }
    end_path(&simplifier);
    return simplifier.lines;
}

static void add_point(Buffer *json, Vec3 *last, Vec3 point)
{
    Vec3 step = vec3_subtract(point, *last);
    buffer_format(json, ",%d,%d,%d", (int)step.x, (int)step.y, (int)step.z);
    *last = point;
}

/* Keeps one run of lines in every `stride`. */
static const char *packed(Arena *arena, const Wires *lines, Color paper, size_t stride)
{
    Buffer json = {.arena = arena};
    buffer_format(&json, "{\"paper\":%u,\"thinned\":%s,\"paths\":[", paper,
                  stride > 1 ? "true" : "false");
    Vec3 last = {0};
    Color color = COLOR_NONE;
    for (size_t i = 0; i < lines->count; i++) {
        const Wire *line = &lines->items[i];
        if (i / LINES_IN_RUN % stride != 0)
            continue;
        if (line->color != color || !vec3_equal(line->from, last)) {
            buffer_format(&json, "%s[%u", i > 0 ? "]," : "", line->color);
            add_point(&json, &last, line->from);
            color = line->color;
        }
        add_point(&json, &last, line->to);
    }
    buffer_add(&json, "]]}");
    return text_pack(arena, &json);
}

static double radius_around(const Wires *wires, Vec3 *centre)
{
    Vec3 low = wires->items[0].from;
    Vec3 high = low;
    for (const Wire *wire = wires->items; wire < wires->items + wires->count; wire++) {
        low = vec3_lesser(low, vec3_lesser(wire->from, wire->to));
        high = vec3_greater(high, vec3_greater(wire->from, wire->to));
    }
    *centre = vec3_blend(low, high, 0.5);
    double radius = 0;
    for (const Wire *wire = wires->items; wire < wires->items + wires->count; wire++)
        radius = greater(
            radius, greater(vec3_distance(wire->from, *centre), vec3_distance(wire->to, *centre)));
    return radius;
}

const char *wireframe_pack(Arena *arena, const Wires *wires, Color paper, size_t most_characters)
{
    Vec3 centre = {0};
    double scale = wires->count > 0 ? RADIUS / radius_around(wires, &centre) : 0;
    if (!isnormal(scale))
        return NULL;
    size_t most_lines = MOST_LINES_PER_CHARACTER * most_characters;
    Wires lines = {0};
    for (int factor = 1; factor * finest_tolerance <= coarsest_tolerance; factor *= 2) {
        lines = simplified(arena, wires, centre, scale, factor * finest_tolerance);
        const char *whole = lines.count <= most_lines ? packed(arena, &lines, paper, 1) : NULL;
        if (whole && strlen(whole) <= most_characters)
            return whole;
    }
    for (size_t stride = 2 + lines.count / most_lines;; stride += 1 + stride / 3) {
        const char *thinned = packed(arena, &lines, paper, stride);
        if (strlen(thinned) <= most_characters || stride > lines.count)
            return thinned;
    }
}
