/* Lists the subjects of a sketch, and finds among them those that the author asks for or gives a
 * text of their own. */
#include "label/captions.h"

#include "base/number.h"
#include "label/sketch/corners.h"
#include "label/sketch/turns.h"
#include "label/wording.h"

typedef struct {
    const Sketch *sketch;
    const Naming *naming;
    const Annotations *annotations;
    Diagnostics *diagnostics;
    Captions captions;
} Lister;

static void add(Lister *lister, Caption caption)
{
    PUSH(lister->sketch->arena, &lister->captions, caption);
}

static bool has_ends(const Caption *caption, const Point *one, const Point *other)
{
    return (caption->ends[0] == one && caption->ends[1] == other) ||
           (caption->ends[0] == other && caption->ends[1] == one);
}

static Caption *side_between(const Lister *lister, const Point *one, const Point *other)
{
    for (size_t i = 0; i < lister->captions.count; i++) {
        Caption *caption = &lister->captions.items[i];
        if (caption->kind == LABEL_OF_SIDE && has_ends(caption, one, other))
            return caption;
    }
    return NULL;
}

/* A part of a move has no words of its own, so the whole move is labelled in its place. */
static void take_words(const Lister *lister, const Stride *stride, Caption *caption)
{
    if (!has_ends(caption, stride->ends[0], stride->ends[1])) {
        if (side_between(lister, stride->ends[0], stride->ends[1])) {
            caption->is_wanted = false;
            return;
        }
        memcpy(caption->ends, stride->ends, sizeof caption->ends);
        caption->value = stride->length;
    }
    caption->words = stride->words;
}

static bool is_radius_of(const SketchSide *side, const Bow *bow)
{
    return (side->ends[0] == bow->centre || side->ends[1] == bow->centre) &&
           side->line->kind != LINE_HELPER &&
           fabs(side->length - bow->radius) <= CURVE_SLACK * bow->radius;
}

/* Whether a side, or an earlier arc of the same circle, shows its radius. */
static bool has_radius_already(const Sketch *sketch, const Bow *bow)
{
    for (size_t i = 0; i < sketch->sides.count; i++)
        if (is_radius_of(&sketch->sides.items[i], bow))
            return true;
    for (const Bow *other = sketch->bows.items; other < bow; other++)
        if (other->centre == bow->centre &&
            fabs(other->radius - bow->radius) < HAIR * sketch->figure->step)
            return true;
    return false;
}

static void add_lengths(Lister *lister, const Trace *trace)
{
    const Sketch *sketch = lister->sketch;
    bool is_wanted = lister->annotations->has_lengths;
    bool has_words = is_wanted && lister->annotations->lengths_are_source;
    Strides strides =
        has_words ? strides_of(sketch, trace, lister->naming->language) : (Strides){0};
    size_t ordinal = 0;
    for (size_t i = 0; i < sketch->sides.count; i++) {
        const SketchSide *side = &sketch->sides.items[i];
        if (side->line->segment.curve || side->line->kind == LINE_HELPER)
            continue;
        Caption caption = {LABEL_OF_SIDE,
                           {side->ends[0], side->ends[1]},
                           .ordinal = ++ordinal,
                           .value = side->length,
                           .is_wanted = is_wanted};
        const Stride *stride = has_words ? strides_find(&strides, side) : NULL;
        if (stride)
            take_words(lister, stride, &caption);
        add(lister, caption);
    }
    const Bow *shapeless = NULL;
    for (size_t i = 0; i < sketch->bows.count; i++) {
        const Bow *bow = &sketch->bows.items[i];
        if (!bow->centre)
            shapeless = shapeless ? shapeless : bow;
        else if (!has_radius_already(sketch, bow))
            add(lister, (Caption){LABEL_OF_RADIUS,
                                  {bow->centre, bow->centre},
                                  bow,
                                  .ordinal = ++ordinal,
                                  .value = bow->radius,
                                  .is_wanted = is_wanted});
        arena_tick_lightly(sketch->arena);
    }
    if (shapeless && is_wanted)
        diagnostics_note(
            lister->diagnostics, NOWHERE,
            SAY(MSG_CURVE_WITHOUT_RADIUS, count_text(sketch->arena, shapeless->source_line)));
}

static Caption caption_of_angle(Angle angle)
{
    return (Caption){
        LABEL_OF_ANGLE, {angle.point, angle.point}, .angle = angle, .value = angle.degrees};
}

static void add_angles(Lister *lister, Angles angles, bool is_wanted)
{
    size_t ordinal = 0;
    for (size_t i = 0; i < angles.count; i++) {
        Caption caption = caption_of_angle(angles.items[i]);
        caption.ordinal = caption.angle.is_usual ? ++ordinal : 0;
        caption.is_wanted = is_wanted && caption.angle.is_usual;
        if (lister->annotations->angles == ANGLES_SOURCE)
            caption.words = caption.angle.words;
        add(lister, caption);
    }
}

static bool is_of_path(const Caption *caption)
{
    return caption->angle.is_turn || caption->angle.is_central;
}

/* `of_turns` says which angles count: the turtle's turns, or else the corners. */
static bool answers(const Caption *caption, const Question *question, bool of_turns)
{
    bool is_its_kind = caption_is_length(caption)
                           ? question->of_lengths
                           : question->of_angles && is_of_path(caption) == of_turns;
    return is_its_kind && caption->ordinal > 0 &&
           (!question->ordinal || question->ordinal == caption->ordinal) &&
           (question->value == 0 || fabs(question->value - caption->value) < QUOTED_TOLERANCE);
}

static void ask(Lister *lister, const Question *question)
{
    bool is_found = false;
    for (size_t i = 0; i < lister->captions.count; i++) {
        Caption *caption = &lister->captions.items[i];
        if (answers(caption, question, lister->annotations->angles != ANGLES_INTERIOR))
            is_found = caption->is_asked = true;
    }
    if (!is_found && question->ordinal > 0)
        diagnostics_warn(lister->diagnostics, NOWHERE,
                         SAY(MSG_NOTHING_ASKED, text_format(lister->sketch->arena, "%s:%zu",
                                                            question->of_angles ? "angle" : "side",
                                                            question->ordinal)));
}

static bool shows_turns(const Annotations *annotations)
{
    return annotations->angles == ANGLES_EXTERIOR || annotations->angles == ANGLES_SOURCE;
}

static Caption *added(Lister *lister, Caption caption)
{
    add(lister, caption);
    return &LAST(&lister->captions);
}

/* The angle that is usually labelled there, or else the only one. `count` is how many fit. */
static Caption *angle_at(const Lister *lister, const Point *point, bool of_turns, size_t *count)
{
    Caption *found = NULL;
    *count = 0;
    for (size_t i = 0; i < lister->captions.count; i++) {
        Caption *caption = &lister->captions.items[i];
        if (caption->kind == LABEL_OF_ANGLE && caption->ends[0] == point &&
            is_of_path(caption) == of_turns &&
            (caption->angle.is_usual || point->kind == POINT_CROSSING)) {
            found = caption;
            ++*count;
        }
    }
    return *count == 1 ? found : NULL;
}

/* Along the line to the other point, if there is one, since rounding may have moved its end. */
static Vec3 arm_toward(const Point *point, const Point *other)
{
    Vec3 direction = vec3_unit(vec3_subtract(other->at, point->at));
    return points_are_joined(point, other) ? point_ray_along(point, direction)->direction
                                           : direction;
}

/* The corner of a region with those arms, even if it points inward; or else the smaller angle. */
static Caption *angle_through(Lister *lister, Point *const *points)
{
    Angle angle = angle_between(points[1], arm_toward(points[1], points[0]),
                                arm_toward(points[1], points[2]));
    angle.reach = lesser(vec3_distance(points[1]->at, points[0]->at),
                         vec3_distance(points[1]->at, points[2]->at));
    if (angle.degrees < LEAST_ANGLE)
        return NULL;
    Angle inward = angle;
    inward.across = vec3_scale(angle.across, -1);
    inward.degrees = 360 - angle.degrees;
    Caption *found = NULL;
    for (size_t i = 0; i < lister->captions.count; i++) {
        Caption *caption = &lister->captions.items[i];
        if (caption->kind != LABEL_OF_ANGLE)
            continue;
        bool is_same = angles_are_same(&caption->angle, &angle);
        if (is_same && (caption->is_wanted || (caption->angle.is_usual && !is_of_path(caption))))
            found = found && found->is_wanted ? found : caption;
        else if (!found && !is_of_path(caption) && caption->angle.is_usual &&
                 angles_are_same(&caption->angle, &inward))
            found = caption;
    }
    for (size_t i = 0; i < lister->captions.count && !found; i++)
        if (lister->captions.items[i].kind == LABEL_OF_ANGLE &&
            !is_of_path(&lister->captions.items[i]) &&
            angles_are_same(&lister->captions.items[i].angle, &angle))
            found = &lister->captions.items[i];
    return found ? found : added(lister, caption_of_angle(angle));
}

static Caption *side_through(Lister *lister, Point *const *points)
{
    Caption *side = side_between(lister, points[0], points[1]);
    if (side || points[0] == points[1])
        return side;
    return added(lister, (Caption){LABEL_OF_SIDE,
                                   {points[0], points[1]},
                                   .value = vec3_distance(points[0]->at, points[1]->at)});
}

/* Reports a subject that the figure lacks, and returns NULL. */
static Caption *caption_named(Lister *lister, const char *subject)
{
    Arena *arena = lister->sketch->arena;
    bool of_turns = shows_turns(lister->annotations);
    Caption *found = NULL;
    size_t count = 0;
    Question question;
    if (question_parse(arena, subject, &question) && question.ordinal > 0) {
        for (size_t i = 0; i < lister->captions.count; i++)
            if (answers(&lister->captions.items[i], &question, of_turns))
                found = &lister->captions.items[i];
    } else {
        PointList points = naming_find(lister->naming, subject, lister->diagnostics);
        if (points.count == 0)
            return NULL;
        if (points.count == 1)
            found = angle_at(lister, points.items[0], of_turns, &count);
        if (points.count == 1 && count == 0)
            found = angle_at(lister, points.items[0], false, &count);
        if (points.count == 2)
            found = side_through(lister, points.items);
        if (points.count == 3 && points.items[1] != points.items[0] &&
            points.items[1] != points.items[2])
            found = angle_through(lister, points.items);
    }
    if (!found)
        diagnostics_error(lister->diagnostics, NOWHERE,
                          count > 1 ? SAY(MSG_ANGLE_IS_AMBIGUOUS, subject)
                                    : SAY(MSG_NOT_THAT_PART, subject,
                                          saying_keep(arena, SAY(MSG_A_SIDE_OR_ANGLE))));
    return found;
}

/* The text "{right}" is the square of a right angle. */
static void give_text(const Lister *lister, Caption *caption, const OwnText *own)
{
    caption->is_square = text_equal(own->text, "{right}");
    caption->own_text = caption->is_square ? "" : own->text;
    if (!caption->is_square || (caption->kind == LABEL_OF_ANGLE && angle_is_right(&caption->angle)))
        return;
    caption->is_square = false;
    diagnostics_error(lister->diagnostics, NOWHERE,
                      SAY(MSG_NOT_THAT_PART, own->subject,
                          saying_keep(lister->sketch->arena, SAY(MSG_A_RIGHT_ANGLE_PART))));
}

Captions captions_of(const Sketch *sketch, const Naming *naming, const Trace *trace,
                     Diagnostics *diagnostics)
{
    const Annotations *annotations = naming->annotations;
    Lister lister = {sketch, naming, annotations, diagnostics};
    add_lengths(&lister, trace);
    add_angles(&lister, sketch_corners(sketch), annotations->angles == ANGLES_INTERIOR);
    if (annotations->angles != ANGLES_INTERIOR)
        add_angles(&lister, sketch_turns(sketch, trace), shows_turns(annotations));
    for (size_t i = 0; i < annotations->questions.count; i++)
        ask(&lister, &annotations->questions.items[i]);
    for (size_t i = 0; i < annotations->texts.count; i++) {
        Caption *caption = caption_named(&lister, annotations->texts.items[i].subject);
        if (caption)
            give_text(&lister, caption, &annotations->texts.items[i]);
    }
    for (size_t i = 0; i < naming->points.count; i++) {
        const Point *point = naming->points.items[i];
        if (point->name)
            add(&lister, (Caption){LABEL_OF_POINT, {point, point}, .own_text = point->name});
    }
    return lister.captions;
}
