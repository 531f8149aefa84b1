/* Labels the sides and corners of a drawing, and marks its start, its direction and its pen-up
 * moves.
 *
 * Moves that go straight on are merged into sides. Arcs and arrows are painted first, and each
 * label that is wanted is noted. The labels are then placed greedily: each tries a fixed list of
 * positions, nearest first, and takes the first that is free of ink and of other labels. One that
 * finds none is left out, and the user is told. The time is linear in the number of sides, which is
 * bounded. */
#include "draw/annotations.h"

#include "base/map.h"
#include "base/maths.h"
#include "base/number.h"
#include "draw/occupancy.h"
#include "trace/moves.h"

#include <string.h>

/* Sides. Far fewer than this leave no space for any label. */
enum { MOST_ANNOTATED = 20000 };

/* In pixels. Ends that are nearer than this meet. */
static const double meeting_distance = 0.5;
/* In degrees. A turn that is nearer than this to none, or to a reversal, gets no arc. */
static const double least_angle = 0.05;
/* Labels have one decimal, so a question that quotes one may be off by just over half of that. */
static const double quoted_tolerance = 0.051;
/* In sizes of the print. A shorter side gets no label. */
static const double shortest_labelled = 1.3;

bool question_parse(Arena *arena, const char *text, Question *question)
{
    bool is_side = text_starts_with(text, "side:");
    bool is_angle = text_starts_with(text, "angle:");
    size_t unit = text_ends_with(text, "deg") ? strlen("deg") : 0;
    if (text_ends_with(text, "°"))
        unit = strlen("°");
    *question =
        (Question){is_side || text_equal(text, "lengths"), is_angle || text_equal(text, "angles")};
    if (!is_side && !is_angle && (question->of_lengths || question->of_angles))
        return true;
    const char *digits =
        is_side || is_angle ? strchr(text, ':') + 1 : text_copy(arena, text, strlen(text) - unit);
    double number = 0;
    if (!number_parse(digits, &number) || number <= 0 || number > 1e15)
        return false;
    if (is_side || is_angle)
        question->ordinal = (size_t)number;
    else
        *question = (Question){unit == 0, true, 0, number};
    return true;
}

static bool has_labels(const Annotations *annotations)
{
    return annotations->has_lengths || annotations->angles != ANGLES_NONE ||
           annotations->questions.count > 0;
}

bool annotations_are_wanted(const Annotations *annotations)
{
    return has_labels(annotations) || annotations->shows_start || annotations->has_arrows ||
           annotations->shows_pen_up;
}

void annotations_make_room(Arena *arena, const Annotations *annotations, View *view)
{
    const Trace *trace = view->scene.trace;
    if (view->is_canvas)
        return;
    if (annotations->shows_start)
        PUSH(arena, &view->points, (Vec3){0});
    for (size_t i = 0; annotations->shows_pen_up && i < trace->travels.count; i++) {
        PUSH(arena, &view->points, trace_world(trace, trace->travels.items[i].move.from));
        PUSH(arena, &view->points, trace_world(trace, trace->travels.items[i].move.to));
    }
    /* In pixels at weight 1. The label of an exterior angle lies beyond its arc. */
    enum { LABEL_REACH = 36, EXTERIOR_LABEL_REACH = 56 };
    view->overhang = has_labels(annotations) || annotations->shows_start ? LABEL_REACH : 0;
    if (annotations->angles == ANGLES_EXTERIOR)
        view->overhang = EXTERIOR_LABEL_REACH;
}

Color scene_accent(const Scene *scene)
{
    enum { DARK_RED = 0xC2280C, LIGHT_ORANGE = 0xFFB070 };
    if (scene->ink.in_grey)
        return COLOR_BLACK;
    return scene_has_light_paper(scene) ? DARK_RED : LIGHT_ORANGE;
}

typedef struct {
    Arena *arena;
    const Annotations *annotations;
    const Scene *scene;
    double size; /* Of the print. */
    Occupancy *occupancy;
    Vec2 middle; /* Of the drawing. Labels go on the side away from it. */
    Map seen;
    size_t dropped;
} Annotator;

/* A label, and where it would best go. */
typedef struct {
    bool is_angle;
    size_t ordinal;
    double value;
    bool is_asked;
    Vec2 anchor;
    Vec2 outward;
    Vec2 along; /* Of a side: half of it. */
} Note;

typedef ARRAY(Note) Notes;

static bool is_new(Annotator *annotator, const char *key)
{
    bool was_seen = map_find(&annotator->seen, key, NULL);
    map_set(annotator->arena, &annotator->seen, key, 0);
    return !was_seen;
}

/* Whether nothing of this kind and size has been put at this point of the world. */
static bool is_new_place(Annotator *annotator, char kind, Vec3 at, double value)
{
    /* Drawings favour round coordinates, so the rounding is put where they seldom fall. */
    Vec3 cell = vec3_step((Vec3){0.37, 0.37, 0.37}, at, annotator->scene->lens.zoom);
    return is_new(annotator, text_format(annotator->arena, "%c %.0f %.0f %.0f %.3g", kind,
                                         floor(cell.x), floor(cell.y), floor(cell.z), value));
}

static bool is_wanted(Annotator *annotator, Note *note, bool by_default)
{
    const Questions *questions = &annotator->annotations->questions;
    for (size_t i = 0; i < questions->count; i++) {
        const Question *question = &questions->items[i];
        note->is_asked |=
            (note->is_angle ? question->of_angles : question->of_lengths) &&
            (!question->ordinal || question->ordinal == note->ordinal) &&
            (question->value == 0 || fabs(question->value - note->value) < quoted_tolerance);
    }
    return (by_default || note->is_asked) &&
           (!annotator->annotations->labels_once ||
            is_new(annotator, text_format(annotator->arena, "%d %d %.4g", note->is_angle,
                                          note->is_asked, note->value)));
}

/* A label slides along its side or arc, and moves away from it step by step. That of a side tries
 * both sides of it at each distance. */
static void place(Annotator *annotator, const Note *note)
{
    static const double slides[] = {0, 0.3, -0.3, 0.6, -0.6};
    const Scene *scene = annotator->scene;
    const char *number = number_text(annotator->arena,
                                     note->value < 10 ? note->value : round(note->value * 10) / 10);
    const char *text =
        note->is_asked && !annotator->annotations->shows_answers
            ? "?"
            : text_format(scene->picture->arena, "%s%s", number, note->is_angle ? "°" : "");
    double size = annotator->size;
    Vec2 half = {scene->ruler->width(scene->ruler->fonts, FONT_SANS, text) * size / 2 + size / 10,
                 size / 2};
    for (size_t attempt = 0; attempt < 8 * COUNT_OF(slides); attempt++) {
        size_t round = attempt / COUNT_OF(slides);
        size_t distance = note->is_angle ? round : round / 2;
        Vec2 outward = vec2_scale(note->outward, !note->is_angle && round % 2 ? -1 : 1);
        double offset = fabs(outward.x) * half.x + fabs(outward.y) * half.y +
                        size * (0.25 + 0.3 * (double)distance);
        Vec2 at =
            vec2_step(vec2_step(note->anchor, note->along, slides[attempt % COUNT_OF(slides)]),
                      outward, offset);
        Box box = {at.x - half.x, at.y - half.y, at.x + half.x, at.y + half.y};
        if (occupancy_is_free(annotator->occupancy, box)) {
            occupancy_take(annotator->occupancy, box_grow(box, size / 8));
            picture_centred_label(
                scene->picture, scene->ruler,
                (Label){text, at, size,
                        note->is_asked ? scene_accent(scene) : scene_grey(scene, 0.85)});
            return;
        }
    }
    annotator->dropped++;
}

static void add_line(const Scene *scene, Vec3 from, Vec3 to, Pen pen)
{
    Stroke stroke;
    if (lens_clip_line(&scene->lens, from, to, 0, &stroke))
        picture_line(scene->picture, stroke.from, stroke.to, pen);
}

static Pen thin_pen(const Scene *scene, bool is_dashed)
{
    return (Pen){scene_grey(scene, 0.6), 1.1 * scene->ink.weight, CAP_FLAT,
                 is_dashed ? 5 * scene->ink.weight : 0};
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

static bool project_side(const Annotator *annotator, const Move *side, Stroke *stroke)
{
    return lens_clip_line(&annotator->scene->lens, side->from, side->to, 0, stroke) &&
           stroke_length(stroke) > shortest_labelled * annotator->size;
}

static void annotate_side(Annotator *annotator, const Move *side, size_t *ordinal, Notes *notes)
{
    const Annotations *annotations = annotator->annotations;
    const Scene *scene = annotator->scene;
    Stroke stroke;
    if (!side->mark && annotations->shows_pen_up)
        add_line(scene, side->from, side->to, thin_pen(scene, true));
    if ((!side->mark && !annotations->shows_pen_up) || !project_side(annotator, side, &stroke) ||
        !is_new_place(annotator, 's', vec3_blend(side->from, side->to, 0.5), move_length(side)))
        return;
    Vec2 direction = vec2_unit(vec2_subtract(stroke.to, stroke.from));
    double head = 0.8 * annotator->size + (side->mark ? scene_width(scene, side->mark->width) : 0);
    if (annotations->has_arrows)
        picture_arrowhead(
            scene->picture, vec2_step(stroke_point(&stroke, 0.5), direction, head / 2), direction,
            head, side->mark ? scene_color(scene, side->mark->color) : thin_pen(scene, true).color);
    Note note = {false,
                 ++*ordinal,
                 move_length(side),
                 false,
                 stroke_point(&stroke, 0.5),
                 vec2_perpendicular(direction),
                 vec2_scale(direction, stroke_length(&stroke) / 2)};
    if (vec2_dot(note.outward, vec2_subtract(note.anchor, annotator->middle)) < 0)
        note.outward = vec2_scale(note.outward, -1);
    if (is_wanted(annotator, &note, annotations->has_lengths))
        PUSH(annotator->arena, notes, note);
}

/* Whether the turns at its ends are shown. */
static bool has_corners(const Annotator *annotator, const Move *side)
{
    return side->mark || (annotator->annotations->shows_pen_up && !side->is_jump);
}

/* From the direction `first` toward `across`, which is at a right angle to it. */
static void add_arc(const Scene *scene, Vec3 centre, Vec3 first, Vec3 across, double radius,
                    double degrees)
{
    enum { CHORDS = 16 };
    Vec3 last = vec3_step(centre, first, radius);
    for (int chord = 1; chord <= CHORDS; chord++) {
        SineCosine angle = maths_sine_cosine(degrees * chord / CHORDS);
        Vec3 next =
            vec3_step(vec3_step(centre, first, radius * angle.cosine), across, radius * angle.sine);
        add_line(scene, last, next, thin_pen(scene, false));
        last = next;
    }
}

/* The arc is drawn in the world, so in a solid it lies in the plane of its corner. */
static void annotate_corner(Annotator *annotator, const Move *before, const Move *after,
                            size_t *ordinal, Notes *notes)
{
    const Scene *scene = annotator->scene;
    bool is_interior = annotator->annotations->angles == ANGLES_INTERIOR;
    Vec3 corner = after->from;
    Vec3 first =
        vec3_scale(vec3_unit(vec3_subtract(before->to, before->from)), is_interior ? -1 : 1);
    Vec3 second = vec3_unit(vec3_subtract(after->to, after->from));
    double degrees = vec3_angle(first, second);
    Stroke strokes[2];
    Vec2 at;
    if (!has_corners(annotator, before) || !has_corners(annotator, after) ||
        vec3_distance(before->to, corner) * scene->lens.zoom > meeting_distance ||
        degrees < least_angle || degrees > 180 - least_angle ||
        !project_side(annotator, before, &strokes[0]) ||
        !project_side(annotator, after, &strokes[1]) || !lens_project(&scene->lens, corner, &at))
        return;
    double radius = lesser(1.25 * annotator->size,
                           lesser(stroke_length(&strokes[0]), stroke_length(&strokes[1])) / 3) /
                    scene->lens.zoom;
    Vec3 across = vec3_unit(vec3_step(second, first, -vec3_dot(first, second)));
    Vec3 middle = vec3_step(corner, vec3_unit(vec3_add(first, second)), radius);
    Note note = {true, *ordinal + 1, degrees};
    if (!is_new_place(annotator, 'a', middle, degrees) ||
        !lens_project(&scene->lens, middle, &note.anchor))
        return;
    ++*ordinal;
    if (!is_wanted(annotator, &note, annotator->annotations->angles != ANGLES_NONE))
        return;
    if (!is_interior)
        add_line(scene, corner, vec3_step(corner, first, 1.9 * radius), thin_pen(scene, true));
    add_arc(scene, corner, first, across, radius, degrees);
    note.outward = vec2_unit(vec2_subtract(note.anchor, at));
    note.along = vec2_scale(vec2_perpendicular(note.outward), annotator->size);
    PUSH(annotator->arena, notes, note);
}

/* Where a run of drawn sides closes, its own corner is shown, and not also the turns onto and off
 * the run. */
static void annotate_corners(Annotator *annotator, const Moves *sides, Notes *notes)
{
    const Move *side = sides->items;
    size_t ordinal = 0;
    bool last_closed = false;
    for (size_t first = 0, end = 0; first < sides->count; first = end) {
        for (end = first + 1; end < sides->count && side[first].mark && side[end].mark;)
            end++;
        bool closes =
            vec3_distance(side[first].from, side[end - 1].to) * annotator->scene->lens.zoom <=
            meeting_distance;
        if (first > 0 && !closes && !last_closed)
            annotate_corner(annotator, &side[first - 1], &side[first], &ordinal, notes);
        for (size_t i = first + 1; i <= end; i++)
            annotate_corner(annotator, &side[i - 1], &side[i < end ? i : first], &ordinal, notes);
        last_closed = closes;
    }
}

static void mark_start(const Annotator *annotator)
{
    const Scene *scene = annotator->scene;
    Color color = scene->ink.in_grey ? COLOR_BLACK : 0x12854A;
    double size = annotator->size;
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

void annotations_paint(const Annotations *annotations, const Scene *scene)
{
    if (!annotations_are_wanted(annotations))
        return;
    Annotator annotator = {arena_child(scene->picture->arena), annotations, scene,
                           scene_print_size(scene)};
    Moves moves = trace_moves(annotator.arena, scene->trace);
    Moves sides = sides_of(annotator.arena, &moves);
    Notes notes = {0};
    Vec3 sum = {0};
    for (size_t i = 0; i < sides.count; i++)
        sum = vec3_step(sum, vec3_add(sides.items[i].from, sides.items[i].to),
                        0.5 / (double)sides.count);
    lens_project(&scene->lens, sum, &annotator.middle);
    /* The labels of corners are noted first, because they have fewer places to go. */
    annotate_corners(&annotator, &sides, &notes);
    for (size_t i = 0, ordinal = 0; i < sides.count; i++)
        annotate_side(&annotator, &sides.items[i], &ordinal, &notes);
    if (annotations->shows_start)
        mark_start(&annotator);
    annotator.occupancy = notes.count > 0 ? occupancy_new(annotator.arena, scene) : NULL;
    /* Questions go first, as they must not be the ones that are left out. */
    for (size_t i = 0; i < notes.count; i++)
        if (notes.items[i].is_asked)
            place(&annotator, &notes.items[i]);
    for (size_t i = 0; i < notes.count; i++)
        if (!notes.items[i].is_asked)
            place(&annotator, &notes.items[i]);
    if (annotator.dropped > 0)
        diagnostics_note(
            &scene->trace->diagnostics, NOWHERE,
            SAY(MSG_LABELS_DROPPED, count_text(scene->trace->arena, annotator.dropped)));
    arena_free(annotator.arena);
}
