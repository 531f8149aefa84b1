/* Fits the wires into the ball and rounds their ends. Wires that follow each other are joined into
 * paths, and one that was already drawn is left out. */
#include "grade/results/wireframe.h"

#include "base/map.h"
#include "grade/results/packing.h"
#include "repair/hash_set.h"

enum {
    RADIUS = 200, /* The page shows a unit as less than a pixel. */
    /* The page strokes every line at each move of the mouse, and cannot keep up with more. */
    MOST_LINES = 20000,
};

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

static Vec3 in_ball(Vec3 point, Vec3 centre, double scale)
{
    Vec3 scaled = vec3_scale(vec3_subtract(point, centre), scale);
    return (Vec3){round(scaled.x), round(scaled.y), round(scaled.z)};
}

static uint64_t hash_point(Vec3 point)
{
    const double span = 2 * RADIUS + 1;
    return hash_mix(
        (uint64_t)(((point.x + RADIUS) * span + point.y + RADIUS) * span + point.z + RADIUS));
}

/* It stops as soon as it has too many. */
static Wires distinct_lines(Arena *arena, const Wires *wires, Vec3 centre, double scale)
{
    Wires lines = {0};
    HashSet drawn = {0};
    for (size_t i = 0; i < wires->count && lines.count <= MOST_LINES; i++) {
        const Wire *wire = &wires->items[i];
        Wire line = {in_ball(wire->from, centre, scale), in_ball(wire->to, centre, scale),
                     wire->color};
        uint64_t hash = hash_mix(hash_point(line.from) + hash_point(line.to) + line.color);
        if (!vec3_equal(line.from, line.to) && hash_set_add(arena, &drawn, hash))
            PUSH(arena, &lines, line);
    }
    return lines;
}

static void add_point(Buffer *json, Vec3 *last, Vec3 point)
{
    Vec3 step = vec3_subtract(point, *last);
    buffer_format(json, ",%d,%d,%d", (int)step.x, (int)step.y, (int)step.z);
    *last = point;
}

static Buffer json_of_lines(Arena *arena, const Wires *lines, Color paper)
{
    Buffer json = {.arena = arena};
    buffer_format(&json, "{\"paper\":%u,\"paths\":[", paper);
    Vec3 last = {0};
    Color color = COLOR_NONE;
    for (size_t i = 0; i < lines->count; i++) {
        const Wire *line = &lines->items[i];
        if (line->color != color || !vec3_equal(line->from, last)) {
            buffer_format(&json, "%s[%u", i > 0 ? "]," : "", line->color);
            add_point(&json, &last, line->from);
            color = line->color;
        }
        add_point(&json, &last, line->to);
    }
    buffer_add(&json, "]]}");
    return json;
}

const char *wireframe_pack(Arena *arena, const Wires *wires, Color paper)
{
    Vec3 centre = {0};
    double scale = wires->count > 0 ? RADIUS / radius_around(wires, &centre) : 0;
    if (!isnormal(scale))
        return NULL;
    Arena *scratch = arena_child(arena);
    Wires lines = distinct_lines(scratch, wires, centre, scale);
    const char *packed = NULL;
    if (lines.count > 0 && lines.count <= MOST_LINES) {
        Buffer json = json_of_lines(scratch, &lines, paper);
        packed = text_pack(arena, &json);
    }
    arena_free(scratch);
    return packed;
}
