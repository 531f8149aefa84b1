/* Paints arrows and dashed travels along the turtle's moves, of which those that go straight on are
 * one. The time is linear in their number, which is bounded. */
#include "label/way.h"

#include "base/map.h"
#include "trace/moves.h"
#include "view/guides.h"

/* Sides. Far fewer than this leave no space for any arrow. */
enum { MOST_ANNOTATED = 20000 };

/* In sizes of the print. A shorter side gets no arrow. */
static const double shortest_with_arrow = 1.3;

static Pen travel_pen(const Scene *scene)
{
    return (Pen){scene_grey(scene, 0.6), 1.1 * scene->ink.weight, CAP_FLAT, 5 * scene->ink.weight};
}

/* Moves that go straight on are one side. */
static Moves sides_of(Arena *arena, const Moves *moves)
{
    Moves sides = {0};
    for (size_t i = 0; i < moves->count && sides.count < MOST_ANNOTATED; i++) {
        const Move *move = &moves->items[i];
        Move *last = sides.count > 0 ? &LAST(&sides) : NULL;
        if (last && move->mark && last->mark && vec3_equal(last->to, move->from) &&
            vec3_dot(vec3_unit(vec3_subtract(last->to, last->from)),
                     vec3_unit(vec3_subtract(move->to, move->from))) > 1 - 1e-12)
            last->to = move->to;
        else
            PUSH(arena, &sides, *move);
    }
    return sides;
}

/* Whether no side of this length has had its middle at this point of the world. */
static bool is_new_side(Arena *arena, Map *seen, const Scene *scene, const Move *side)
{
    /* Drawings favour round coordinates, so the rounding is put where they seldom fall. */
    Vec3 cell = vec3_step((Vec3){0.37, 0.37, 0.37}, vec3_blend(side->from, side->to, 0.5),
                          scene->lens.zoom);
    const char *key = text_format(arena, "%.0f %.0f %.0f %.3g", floor(cell.x), floor(cell.y),
                                  floor(cell.z), move_length(side));
    bool was_seen = map_find(seen, key, NULL);
    map_set(arena, seen, key, 0);
    return !was_seen;
}

static bool is_erased(const Figure *figure, const Move *side)
{
    if (!side->mark || !figure || !figure->has_erasers)
        return false;
    Probe middle = {vec3_blend(side->from, side->to, 0.5), HAIR * figure->step};
    return stroke_erases(&figure->page, &(Segment){side->from, side->to, side->mark}) ||
           !segment_tree_find(figure->line_tree, &middle);
}

static void add_arrow(const Scene *scene, const Move *side, const Stroke *stroke)
{
    Vec2 direction = vec2_unit(vec2_subtract(stroke->to, stroke->from));
    double head =
        0.8 * scene_print_size(scene) + (side->mark ? scene_width(scene, side->mark->width) : 0);
    picture_arrowhead(scene->picture, vec2_step(stroke_point(stroke, 0.5), direction, head / 2),
                      direction, head,
                      side->mark ? scene_color(scene, side->mark->color) : travel_pen(scene).color);
}

static void mark_start(const Scene *scene)
{
    Color color = scene->ink.in_grey ? COLOR_BLACK : 0x12854A;
    double size = scene_print_size(scene);
    Vec2 at;
    Vec2 ahead;
    if (!lens_project(&scene->lens, (Vec3){0}, &at) || !box_contains(scene->lens.frame, at))
        return;
    if (lens_project(&scene->lens, (Vec3){0, 2 * size / scene->lens.zoom, 0}, &ahead) &&
        vec2_distance(at, ahead) > size / 2) {
        picture_line(scene->picture, at, vec2_blend(at, ahead, 0.7),
                     (Pen){color, size / 5, CAP_FLAT});
        picture_arrowhead(scene->picture, ahead, vec2_unit(vec2_subtract(ahead, at)), size, color);
    }
    picture_circle(scene->picture, at, size / 3, scene->ink.paper, (Pen){color, size / 5});
}

void way_paint(Arena *arena, const Annotations *annotations, const Scene *scene,
               const Figure *figure)
{
    Moves moves = {0};
    if (annotations->has_arrows || annotations->shows_pen_up)
        moves = trace_moves(arena, scene->trace);
    Moves sides = sides_of(arena, &moves);
    Map seen = {0};
    for (size_t i = 0; i < sides.count; i++) {
        const Move *side = &sides.items[i];
        Stroke stroke;
        if ((!side->mark && !annotations->shows_pen_up) ||
            !lens_clip_line(&scene->lens, side->from, side->to, 0, &stroke))
            continue;
        if (!side->mark)
            picture_line(scene->picture, stroke.from, stroke.to, travel_pen(scene));
        if (annotations->has_arrows &&
            stroke_length(&stroke) > shortest_with_arrow * scene_print_size(scene) &&
            !is_erased(figure, side) && is_new_side(arena, &seen, scene, side))
            add_arrow(scene, side, &stroke);
    }
    if (annotations->shows_start)
        mark_start(scene);
}
